import type { Graph } from '../model';
import { findCycles } from '../queries';
import { byPath } from './by-path';

/** Each field is named here, because people's scripts read this and the model is free to change. */
export function renderJson(graph: Graph): string {
  const modules = byPath(graph.modules.values()).map(({ path, ms, imports, notSkipped }) => ({
    path,
    ms: Math.round(ms * 100) / 100,
    imports: imports.map(({ to, mocked }) => ({ to, mocked })),
    notSkipped,
  }));
  const tests = byPath(graph.tests).map(({ path, verdict, loaded, skipped, mocked, read }) => ({
    path,
    verdict,
    loaded: loaded.toSorted(),
    skipped: skipped.toSorted(),
    mocked: mocked.toSorted(),
    read: read.toSorted(),
  }));
  const json = { version: 1, source: graph.source, modules, tests, cycles: findCycles(graph) };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}
