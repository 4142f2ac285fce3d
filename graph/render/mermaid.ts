import type { Graph } from '../model';
import { toDiagram } from './diagram';

/**
 * Mermaid reads a quoted label as Markdown and HTML, so `__tests__` and `<b>` both need entity codes.
 * Mermaid also takes any line with `direction TB` in it for that statement.
 */
const NOT_PLAIN =
  /[^\p{L}\p{M}\p{N} ./@_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=^|^\d+\.|direction)[ -]/gu;

const CLASSES = [
  'classDef test fill:#dcfce7,stroke:#16a34a,color:#14532d',
  'classDef failed fill:#dc2626,stroke:#991b1b,color:#ffffff',
  'classDef package fill:#f1f5f9,stroke:#94a3b8,color:#334155',
];

function quote(text: string): string {
  return `"${text.replace(NOT_PLAIN, (character) => `#${character.codePointAt(0)};`)}"`;
}

export function renderMermaid(graph: Graph): string {
  const { nodes, edges } = toDiagram(graph);
  const inCycles = edges.flatMap((edge, index) => (edge.inCycle ? [index] : []));
  const lines = [
    ...nodes.map(({ id, label, kind }) => `${id}[${quote(label)}]${kind === 'file' ? '' : `:::${kind}`}`),
    ...edges.map(({ from, to, mocked }) => `${from} ${mocked ? '-. mocked .->' : '-->'} ${to}`),
    ...(inCycles.length > 0 ? [`linkStyle ${inCycles.join(',')} stroke:#ea580c,stroke-width:2px`] : []),
    ...CLASSES,
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
