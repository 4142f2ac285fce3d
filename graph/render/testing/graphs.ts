import type { Graph, GraphTest } from '../../model';

/**
 * A graph from each file's imports. A target that starts with `!` is mocked. Files named `*.test.*` are
 * passed tests that loaded all that they can reach, unless `tests` says otherwise.
 */
export function graphOf(
  imports: Record<string, string[]>,
  tests: Record<string, Partial<GraphTest>> = {},
): Graph {
  const modules: Graph['modules'] = new Map();
  for (const [path, targets] of Object.entries(imports)) {
    const edges = targets.map((target) => ({ to: target.replace(/^!/, ''), mocked: target.startsWith('!') }));
    modules.set(path, { path, ms: 0, imports: edges });
    for (const { to } of edges) if (!modules.has(to)) modules.set(to, { path: to, ms: 0, imports: [] });
  }
  const testOf = (path: string): GraphTest => {
    const [loaded, mocked] = [new Set([path]), new Set<string>()];
    for (const file of loaded) {
      for (const edge of modules.get(file)!.imports) (edge.mocked ? mocked : loaded).add(edge.to);
    }
    return {
      path,
      verdict: 'passed',
      loaded: [...loaded],
      mocked: [...mocked],
      skipped: [],
      read: [],
      ...tests[path],
    };
  };
  const testFiles = [...modules.keys()].filter((path) => path.includes('.test.'));
  return { source: 'record', modules, tests: testFiles.map(testOf) };
}

/** A small application with a cycle, a mock, a failed test, packages, and a name that looks like markup. */
export function shop(): Graph {
  const graph = graphOf(
    {
      'test/cart.test.ts': ['src/cart/cart.ts'],
      'test/checkout.test.ts': ['src/checkout.ts', '!src/api/client.ts'],
      'test/__unit__/money.test.ts': ['src/money.ts'],
      'src/checkout.ts': ['src/cart/cart.ts', '!src/api/client.ts', 'src/<img src=x> "é" &lt; #1\\.ts'],
      'src/cart/cart.ts': ['src/cart/discount.ts', 'src/money.ts'],
      'src/cart/discount.ts': ['src/cart/cart.ts', 'node_modules/@acme/dates/index.js'],
      'node_modules/@acme/dates/index.js': ['node_modules/@acme/dates/add.js'],
      'node_modules/@acme/dates/add.js': ['node_modules/@acme/dates/index.js'],
    },
    { 'test/checkout.test.ts': { verdict: 'failed', read: ['fixtures/order.json'] } },
  );
  graph.modules.get('node_modules/@acme/dates/add.js')!.ms = 40;
  graph.modules.get('src/money.ts')!.ms = 3.004;
  return graph;
}

/** This many modules in `folders` folders, each importing three earlier ones, and a test for every tenth. */
export function largeGraph(size: number, folders: number): Graph {
  const name = (index: number) => `src/area${Math.floor((index * folders) / size)}/module${index}.ts`;
  const imports: Record<string, string[]> = {};
  for (let index = 0; index < size; index++) {
    const targets = [index - 1 - (index % 7), index >> 1, (index * 7919) % 101].filter(
      (to) => to >= 0 && to < index,
    );
    imports[name(index)] = [...new Set(targets)].map(name);
    if (index % 10 === 0) imports[`test/module${index}.test.ts`] = [name(index)];
  }
  const graph = graphOf(imports, { 'test/module120.test.ts': { verdict: 'failed' } });
  for (const module of graph.modules.values()) module.ms = module.path.length / 10;
  return graph;
}
