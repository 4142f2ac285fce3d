import type { Graph } from '../model';
import { toDiagram, type DiagramEdge, type DiagramNode } from './diagram';

const LOOKS: Record<DiagramNode['kind'], string> = {
  file: '',
  package: ', fillcolor="#f1f5f9", color="#94a3b8"',
  test: ', fillcolor="#dcfce7", color="#16a34a"',
  failed: ', fillcolor="#dc2626", color="#991b1b", fontcolor="#ffffff"',
};

/** Graphviz expands `\N` and HTML entities even inside quotes. */
function quote(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  return `"${escaped.replace(/\r\n?|\n/g, '\\n')}"`;
}

function edgeLine({ from, to, mocked, inCycle }: DiagramEdge): string {
  const looks = [mocked && 'style=dashed, label="mocked"', inCycle && 'color="#ea580c", penwidth=2'];
  const attributes = looks.filter(Boolean).join(', ');
  return `${from} -> ${to}${attributes && ` [${attributes}]`}`;
}

export function renderDot(graph: Graph): string {
  const { nodes, edges } = toDiagram(graph);
  const lines = [
    'rankdir=LR',
    'node [shape=box, style="rounded,filled", fillcolor="#ffffff", fontname="Helvetica"]',
    ...nodes.map(({ id, label, kind }) => `${id} [label=${quote(label)}${LOOKS[kind]}]`),
    ...edges.map(edgeLine),
  ];
  return `digraph dependencies {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}
