// Questions about a graph. Nothing here recurses, because import chains can be thousands deep.
import type { Graph, GraphTest } from './model';

type Next = (file: string) => string[];

/** The name of the installed package that a path of the graph belongs to. */
export function packageOf(file: string): string | undefined {
  return /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/s.exec(file)?.[1];
}

function importsOf(graph: Graph, file: string): string[] {
  return graph.modules.get(file)?.imports.map((edge) => edge.to) ?? [];
}

/** The shortest walk of at least one step, without its last file. */
function shortestWalk(from: string, to: string, next: Next): string[] | undefined {
  const parents = new Map<string, string | undefined>([[from, undefined]]);
  for (const file of parents.keys()) {
    for (const target of next(file)) {
      if (target === to) {
        const walk: string[] = [];
        for (let step: string | undefined = file; step !== undefined; step = parents.get(step))
          walk.push(step);
        return walk.reverse();
      }
      if (!parents.has(target)) parents.set(target, file);
    }
  }
  return undefined;
}

/** What a test read, less the modules that were only looked at in order to be mocked or left out. */
export function readsOf({ read, mocked, skipped }: GraphTest): string[] {
  const unused = new Set([...mocked, ...skipped]);
  return read.filter((file) => !unused.has(file));
}

function reaches(test: GraphTest, file: string): boolean {
  return test.path === file || test.loaded.includes(file) || readsOf(test).includes(file);
}

/** The test files that ran or read a file. One that only mocked it, or let it wait, does not count. */
export function testsReaching(graph: Graph, file: string): string[] {
  return graph.tests
    .filter((test) => reaches(test, file))
    .map((test) => test.path)
    .sort();
}

function chainFrom(graph: Graph, test: GraphTest, file: string): string[] {
  if (test.path === file) return [file];
  // Edges are the union over all tests, and this test may have taken only some of them.
  const used = new Set([...test.loaded, ...test.skipped]);
  const mocked = new Set(test.mocked);
  const through =
    (mocks: boolean): Next =>
    (from) =>
      (graph.modules.get(from)?.imports ?? [])
        .filter((edge) => used.has(edge.to) && (mocks || !edge.mocked || !mocked.has(edge.to)))
        .map((edge) => edge.to);
  // An automock runs the real module, so a mocked edge can be the only way there. A read has no edge.
  const walk = shortestWalk(test.path, file, through(false)) ?? shortestWalk(test.path, file, through(true));
  return [...(walk ?? [test.path]), file];
}

/** For each test that reaches a file, the shortest chain of imports: the test first, the file last. */
export function shortestChains(graph: Graph, file: string): string[][] {
  return graph.tests
    .filter((test) => reaches(test, file))
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .map((test) => chainFrom(graph, test, file));
}

/** Tarjan's strongly connected components. */
function components(files: string[], next: Next): string[][] {
  const found: string[][] = [];
  const order = new Map<string, number>();
  const open: string[] = [];
  const enter = (file: string) => {
    order.set(file, order.size);
    return { file, low: order.size - 1, start: open.push(file) - 1, targets: next(file).values() };
  };
  for (const first of files) {
    const stack = order.has(first) ? [] : [enter(first)];
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const target = frame.targets.next().value;
      if (target === undefined) {
        stack.pop();
        const parent = stack.at(-1);
        if (parent) parent.low = Math.min(parent.low, frame.low);
        if (frame.low !== order.get(frame.file)) continue;
        const component = open.splice(frame.start);
        for (const file of component) order.set(file, Infinity);
        found.push(component);
      } else if (order.has(target)) frame.low = Math.min(frame.low, order.get(target)!);
      else stack.push(enter(target));
    }
  }
  return found;
}

/** The groups of project files in which each imports, directly or not, every one. */
export function findTangles(graph: Graph): string[][] {
  const files = new Set([...graph.modules.keys()].filter((file) => packageOf(file) === undefined));
  const next: Next = (file) => importsOf(graph, file).filter((target) => files.has(target));
  return components([...files], next)
    .filter((group) => group.length > 1 || next(group[0]!).includes(group[0]!))
    .map((group) => group.sort())
    .sort((a, b) => (a[0]! < b[0]! ? -1 : 1));
}

/**
 * Import cycles among project files, each without its first file repeated. A tangle can hold
 * exponentially many, so this gives the shortest one through each file that no earlier one names.
 */
export function findCycles(graph: Graph): string[][] {
  const cycles: string[][] = [];
  for (const tangle of findTangles(graph)) {
    const unnamed = new Set(tangle);
    const inside = new Map(
      tangle.map((file) => [file, importsOf(graph, file).filter((to) => unnamed.has(to))]),
    );
    for (const file of unnamed) {
      const cycle = shortestWalk(file, file, (from) => inside.get(from)!)!;
      for (const member of cycle) unnamed.delete(member);
      cycles.push(cycle);
    }
  }
  return cycles;
}
