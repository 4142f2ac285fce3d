import type { ImportCost, PageModule } from './page-data';

export interface TestLoads {
  module: number;
  loaded: number[];
}

/**
 * Ranks what project files import. A barrel's own body takes no time, so each module is also charged
 * for those that it was the first to import, found by replaying each test's imports in their order.
 */
export function importCosts(modules: PageModule[], tests: TestLoads[]): ImportCost[] {
  const costs = modules.map((_, module): ImportCost => ({ module, tests: 0, loads: 0, ms: 0 }));
  const runs = new Uint32Array(modules.length);
  for (const test of tests) for (const module of test.loaded) runs[module]!++;
  const enter = (module: number) => ({
    module,
    next: 0,
    loads: 1,
    ms: modules[module]!.ms / (runs[module] || 1),
  });

  for (const test of tests) {
    const waiting = new Set(test.loaded);
    waiting.delete(test.module);
    const stack = [enter(test.module)];
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const target = modules[frame.module]!.imports[frame.next++];
      if (target !== undefined) {
        if (waiting.delete(target)) stack.push(enter(target));
        continue;
      }
      stack.pop();
      const importer = stack.at(-1);
      if (!importer) break;
      importer.loads += frame.loads;
      importer.ms += frame.ms;
      // Nobody can change what a package imports.
      if (modules[importer.module]!.package !== undefined) continue;
      const cost = costs[frame.module]!;
      cost.tests++;
      cost.loads += frame.loads;
      cost.ms += frame.ms;
    }
  }
  return costs.filter((cost) => cost.tests > 0).sort((a, b) => b.ms - a.ms || b.loads - a.loads);
}
