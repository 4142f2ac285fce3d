import type { StylesheetJson } from 'cytoscape';
import { FOLDER_PADDING } from './layout';

export const FONT = { family: 'system-ui, sans-serif', size: 13 };

const [FAILED, CYCLE, MOCKED, ACCENT] = ['#dc2626', '#ea580c', '#9333ea', '#2563eb'];

const box = (fill: string, border: string) => ({ 'background-color': fill, 'border-color': border });
const arrow = (color: string) => ({ 'line-color': color, 'target-arrow-color': color });

/** Later rules win. The legend in style.css has the same colours. */
export const LOOKS: StylesheetJson = [
  {
    selector: 'node',
    style: {
      ...box('#ffffff', '#94a3b8'),
      shape: 'round-rectangle',
      width: 'data(width)',
      height: 'data(height)',
      'border-width': 1,
      label: 'data(label)',
      color: '#0f172a',
      'font-family': FONT.family,
      'font-size': FONT.size,
      'text-valign': 'center',
      'text-wrap': 'wrap',
      'line-height': 1.25,
    },
  },
  { selector: '.folder', style: box('#dbeafe', '#60a5fa') },
  { selector: '.package', style: box('#e2e8f0', '#94a3b8') },
  { selector: '.test', style: box('#dcfce7', '#16a34a') },
  { selector: 'node.mocked', style: { 'border-color': MOCKED, 'border-style': 'dashed', 'border-width': 2 } },
  { selector: 'node.cycle', style: { 'border-color': CYCLE, 'border-width': 2 } },
  { selector: '.failed', style: box('#fee2e2', FAILED) },
  { selector: '.file.failed', style: { ...box(FAILED, '#991b1b'), color: '#ffffff' } },
  {
    selector: ':parent',
    style: {
      ...box('#93c5fd', '#cbd5e1'),
      'background-opacity': 0.06,
      padding: `${FOLDER_PADDING}px`,
      color: '#475569',
      'font-weight': 'bold',
      'text-valign': 'top',
      'text-margin-y': -3,
      'text-events': 'yes',
    },
  },
  {
    selector: 'edge',
    style: {
      ...arrow('#94a3b8'),
      width: 'data(width)',
      opacity: 0.65,
      // A straight arrow that passes behind a row of boxes seems to join them all.
      'curve-style': 'unbundled-bezier',
      'control-point-distances': 'data(bend)',
      'target-arrow-shape': 'triangle',
      'arrow-scale': 0.8,
      'z-compound-depth': 'bottom',
      events: 'no',
    },
  },
  { selector: 'edge.crowded', style: { opacity: 0.22 } },
  { selector: 'edge.near', style: { ...arrow(ACCENT), opacity: 0.9 } },
  { selector: 'edge.mocked', style: { ...arrow(MOCKED), 'line-style': 'dashed', opacity: 1 } },
  { selector: 'edge.cycle', style: { ...arrow(CYCLE), opacity: 1 } },
  { selector: 'node.far', style: { opacity: 0.4 } },
  { selector: 'edge.far', style: { opacity: 0.1 } },
  { selector: '.chosen', style: { 'outline-color': ACCENT, 'outline-width': 3, 'outline-offset': 3 } },
];
