import type { Graph, GraphModule } from '../model';
import { findCycles, findTangles, packageOf, readsOf } from '../queries';
import { byPath } from './by-path';
import { importCosts } from './import-costs';
import type { PageData, PageModule } from './page-data';

const COST_ROWS = 50;

const rounded = (ms: number): number => Math.round(ms * 100) / 100;

function bits(indexes: number[], size: number): string {
  const bytes = Buffer.alloc(Math.ceil(size / 8));
  for (const index of indexes) bytes[index >> 3]! |= 1 << (index & 7);
  return bytes.toString('base64');
}

function explain({ culprit, line, reason }: NonNullable<GraphModule['notSkipped']>): string {
  return `${culprit}${line === undefined ? '' : `:${line}`} ${reason}`;
}

export function toPageData(graph: Graph): PageData {
  const sorted = byPath(graph.modules.values());
  const indexes = new Map(sorted.map(({ path }, index) => [path, index]));
  const indexesOf = (files: string[]) =>
    files.map((file) => indexes.get(file)).filter((at) => at !== undefined);
  const tangles = new Map(findTangles(graph).flatMap((files, index) => files.map((file) => [file, index])));

  const modules = sorted.map(({ path, ms, imports, notSkipped }): PageModule => ({
    path,
    package: packageOf(path),
    ms: rounded(ms),
    imports: indexesOf(imports.map((edge) => edge.to)),
    mocks: indexesOf(imports.filter((edge) => edge.mocked).map((edge) => edge.to)),
    tangle: tangles.get(path),
    notSkipped: notSkipped && explain(notSkipped),
  }));
  const tests = byPath(graph.tests).map((test) => ({
    ...test,
    module: indexes.get(test.path)!,
    loaded: indexesOf(test.loaded),
    read: readsOf(test),
  }));
  return {
    source: graph.source,
    modules,
    tests: tests.map(({ module, verdict, loaded, read, mocked }) => ({
      module,
      verdict,
      reaches: bits([module, ...loaded, ...indexesOf(read)], modules.length),
      mocked: indexesOf(mocked),
    })),
    cycles: findCycles(graph).map(indexesOf),
    costs: importCosts(modules, tests)
      .slice(0, COST_ROWS)
      .map((cost) => ({ ...cost, ms: rounded(cost.ms) })),
  };
}
