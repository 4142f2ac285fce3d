import type { Parsed } from '../../parse';

/** The text with spaces for its comments, so that patterns find only code, at the same offsets. */
export function withoutComments({ source: { text }, comments }: Parsed): string {
  let code = '';
  for (const { start, end } of comments) code += text.slice(code.length, start) + ' '.repeat(end - start);
  return code + text.slice(code.length);
}

/** Each literal `require`, whether or not it will run. */
export function requiredSpecifiers(code: string): string[] {
  const calls = code.matchAll(
    /(?<![\w$.])require\s*\(\s*(?:"([^"\n]+)"|'([^'\n]+)'|`([^`$\n]+)`)\s*,?\s*\)/g,
  );
  return [...new Set(Array.from(calls, (call) => (call[1] ?? call[2] ?? call[3])!))];
}

export interface Mention {
  offset: number;
  /** The property, if this only reads or sets a named property of `exports`. */
  name: string | undefined;
}

const MENTION = /(delete\s+)?(?<![\w$]|[^.]\.)(?:exports\.([\w$]+)|(?:exports|module)(?![\w$]))/g;

/** Each use of `exports` or `module`, through which the keys of the exports could change. */
export function mentionsOfExports(code: string): Mention[] {
  return Array.from(code.matchAll(MENTION), (match) => ({
    offset: match.index,
    name: match[1] ? undefined : match[2],
  }));
}
