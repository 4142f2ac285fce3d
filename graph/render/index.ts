import type { Graph } from '../model';
import { renderDot } from './dot';
import { renderHtml } from './html';
import { renderJson } from './json';
import { renderMermaid } from './mermaid';

const RENDERERS = { html: renderHtml, json: renderJson, mermaid: renderMermaid, dot: renderDot };

export type Format = keyof typeof RENDERERS;
export const FORMATS = Object.keys(RENDERERS) as readonly Format[];

/** The whole text of a file in that format. The same graph always gives the same text. */
export function render(graph: Graph, format: Format): string {
  return RENDERERS[format](graph);
}
