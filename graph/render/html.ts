import fs from 'node:fs';
import path from 'node:path';
import type { Graph } from '../model';
import { toPageData } from './to-page-data';

/** The build makes this from the `page` folder, with the styles, script and libraries inline. */
const TEMPLATE = path.join(__dirname, 'page.html');
const DATA_TAG = '<script id="data" type="application/json">';

export function renderHtml(graph: Graph): string {
  // Without `<`, no file name can end the script element or open a comment.
  const data = JSON.stringify(toPageData(graph)).replaceAll('<', '\\u003c');
  return fs.readFileSync(TEMPLATE, 'utf8').replace(DATA_TAG, () => DATA_TAG + data);
}
