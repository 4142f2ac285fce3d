import { mentionsOfExports } from './code-text';

const STRICT = /^\s*["']use strict["'];/;
const MARKER = /Object\.defineProperty\(exports, "__esModule", \{\s*value: true,?\s*\}\);/y;
const DECLARATION = /\s*((?:exports\.[\w$]+\s*=\s*)+)(?:void 0|[\w$]+);/y;

/** Where the declarations start: after the `__esModule` marker, which follows tsc's helpers, or at the top. */
function headerStart(code: string, firstMention: number): number | undefined {
  const strict = STRICT.exec(code);
  if (!strict) return undefined;
  const marker = code.lastIndexOf('\n', firstMention) + 1;
  MARKER.lastIndex = marker;
  return marker < firstMention && MARKER.test(code) ? MARKER.lastIndex : strict[0].length;
}

/**
 * tsc and Babel declare every export at the top. This reads that header with no syntax tree, and gives
 * undefined if anything else in the file could add a key.
 */
export function headerExports(code: string): string[] | undefined {
  const mentions = mentionsOfExports(code);
  let end = headerStart(code, mentions[0]?.offset ?? 0);
  if (end === undefined) return undefined;

  const names = new Set<string>();
  DECLARATION.lastIndex = end;
  for (let match; (match = DECLARATION.exec(code)); end = DECLARATION.lastIndex) {
    // A chain of assignments runs from right to left.
    for (const { name } of mentionsOfExports(match[1]!).reverse()) names.add(name!);
  }
  return mentions.every(({ offset, name }) => offset < end || names.has(name!)) ? [...names] : undefined;
}
