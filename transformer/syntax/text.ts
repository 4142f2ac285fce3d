// Reading, replacing and generating pieces of code.
import type MagicString from 'magic-string';
import type { Span } from 'oxc-parser';

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The offset of the first token at or after an offset. */
export function nextToken(text: string, offset: number): number {
  TRIVIA.lastIndex = offset;
  TRIVIA.test(text);
  return TRIVIA.lastIndex;
}

/** Replaces a span and keeps its line breaks, and whatever was inserted at its two ends. */
export function replace(edits: MagicString, { start, end }: Span, code: string): void {
  const old = edits.original.slice(start, end);
  edits.update(start, end, old.includes('\n') ? code + old.replace(/[^\n]+/g, '') : code);
}

export const quote = (text: string): string => JSON.stringify(text);

/** `.name`, or `["name"]` if it has to be. */
export const property = (name: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${quote(name)}]`;

/** Makes names, such as `api_1`, that the text does not use. */
export class Names {
  private readonly separator: string = '_';
  private count = 0;

  constructor(text: string) {
    for (const [run] of text.matchAll(/(?<!_)_+(?=\d)/g)) {
      if (run.length >= this.separator.length) this.separator = `${run}_`;
    }
  }

  /** The same name whenever it is asked for. */
  fixed(base: string): string {
    return `${base}${this.separator}0`;
  }

  fresh(hint: string): string {
    const base = hint.replace(/^.*\/|\.\w*$/g, '').replace(/\W|^\d/g, '_');
    return `${base}${this.separator}${++this.count}`;
  }
}
