// What Mermaid and DOT both draw: each project file, and each package as one node.
import type { Graph } from '../model';
import { findTangles, packageOf } from '../queries';
import { byPath } from './by-path';

export interface DiagramNode {
  /** Generated, so that a file's name only ever appears as a label. */
  id: string;
  label: string;
  kind: 'file' | 'package' | 'test' | 'failed';
}

export interface DiagramEdge {
  from: string;
  to: string;
  mocked: boolean;
  inCycle: boolean;
}

export function toDiagram(graph: Graph): { nodes: DiagramNode[]; edges: DiagramEdge[] } {
  const verdicts = new Map(graph.tests.map((test) => [test.path, test.verdict]));
  const tangles = new Map(findTangles(graph).flatMap((files, index) => files.map((file) => [file, index])));
  const nodes = new Map<string, DiagramNode>();
  const edges = new Map<string, DiagramEdge>();

  function kindOf(file: string): DiagramNode['kind'] {
    if (verdicts.has(file)) return verdicts.get(file) === 'failed' ? 'failed' : 'test';
    return packageOf(file) === undefined ? 'file' : 'package';
  }

  function idOf(file: string): string {
    const kind = kindOf(file);
    const label = kind === 'package' ? packageOf(file)! : file;
    const key = `${kind} ${label}`;
    if (!nodes.has(key)) nodes.set(key, { id: `n${nodes.size}`, label, kind });
    return nodes.get(key)!.id;
  }

  const files = byPath(graph.modules.values()).filter(({ path }) => kindOf(path) !== 'package');
  for (const { path } of files) idOf(path);
  for (const { path, imports } of files) {
    for (const edge of imports) {
      const [from, to] = [idOf(path), idOf(edge.to)];
      const key = `${from} ${to}`;
      const mocked = edge.mocked || edges.get(key)?.mocked === true;
      const inCycle = tangles.has(path) && tangles.get(path) === tangles.get(edge.to);
      edges.set(key, { from, to, mocked, inCycle });
    }
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}
