// Where and how a graph is written, for the reporter and the command alike.
import fs from 'node:fs';
import path from 'node:path';
import type { Graph } from './model';
import { FORMATS, render, type Format } from './render';

const BY_EXTENSION: Record<string, Format> = {
  '.dot': 'dot',
  '.gv': 'dot',
  '.json': 'json',
  '.mermaid': 'mermaid',
  '.mmd': 'mermaid',
};

const EXTENSIONS: Record<Format, string> = { dot: 'dot', html: 'html', json: 'json', mermaid: 'mmd' };

/** The format that was asked for, else the one that the file's name suggests, else HTML. */
export function chooseFormat(format: unknown, file: string | undefined): Format {
  if (format === undefined) return BY_EXTENSION[path.extname(file ?? '').toLowerCase()] ?? 'html';
  const known = FORMATS.find((name) => name === format);
  if (known) return known;
  throw new Error(`There is no graph format ${JSON.stringify(format)}. Use one of: ${FORMATS.join(', ')}.`);
}

export function defaultOutput(folder: string, format: Format): string {
  return path.join(folder, `graph.${EXTENSIONS[format]}`);
}

export function writeGraph(graph: Graph, format: Format, file: string): void {
  const text = render(graph, format);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
