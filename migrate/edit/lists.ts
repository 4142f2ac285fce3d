// Adds and removes items of object and array literals, and leaves comments and layout as they are.
import type { Span } from 'oxc-parser';
import type { CodeStyle } from './code-style';
import type { ConfigSource } from './config-source';

export interface List extends Span {
  items: Span[];
}

const lineStart = (text: string, at: number): number => text.lastIndexOf('\n', at - 1) + 1;

/** The indentation of the line that a position is on. */
export const marginAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, at)))![0];

const startsLine = (text: string, at: number): boolean => text.slice(lineStart(text, at), at).trim() === '';

function commaAfter({ text }: ConfigSource, { end }: Span): number | undefined {
  const gap = /^(?:\s|\/\/.*(?=[\r\n])|\/\*(?:(?!\*\/)[^])*\*\/)*,/.exec(text.slice(end));
  return gap ? end + gap[0].length - 1 : undefined;
}

/** The text with a span gone, and its lines too if nothing else is on them. The comments inside it stay. */
export function withoutSpan(
  source: ConfigSource,
  text: string,
  { start, end }: Span,
  style: CodeStyle,
): string {
  const margin = style.eol + marginAt(text, start);
  const comments = source.comments.filter((comment) => comment.start >= start && comment.end <= end);
  const kept = comments.map((comment) => source.textOf(comment) + margin).join('');
  const [before, after] = [text.slice(0, start) + kept, text.slice(end).replace(/^[ \t]+/, '')];
  if (!/^(?:\r?\n|$)/.test(after)) return before + after;
  const head = before.replace(/[ \t]+$/, '');
  return head + (/(?:^|\n)$/.test(head) ? after.replace(/^\r?\n/, '') : after);
}

export function removeItem(source: ConfigSource, list: List, item: Span, style: CodeStyle): ConfigSource {
  const cut = (text: string, at: number): string => text.slice(0, at) + text.slice(at + 1);
  const comma = commaAfter(source, item);
  let text = withoutSpan(source, comma === undefined ? source.text : cut(source.text, comma), item, style);
  const previous = list.items[list.items.indexOf(item) - 1];
  if (comma === undefined && previous) text = cut(text, commaAfter(source, previous)!);
  const end = list.end - (source.text.length - text.length);
  if (text.slice(list.start + 1, end - 1).trim() === '')
    text = text.slice(0, list.start + 1) + text.slice(end - 1);
  return source.splice(0, source.text.length, text);
}

/** `print` gets the indentation of the new item's line, or nothing if the list is on one line. */
export function addItem(
  source: ConfigSource,
  list: List,
  { print, atStart = false }: { print(margin?: string): string; atStart?: boolean },
  style: CodeStyle,
): ConfigSource {
  const { text } = source;
  const [first, last] = [list.items[0], list.items.at(-1)];
  if (!first || !last) {
    const margin = marginAt(text, list.start);
    const inside = text.slice(list.start + 1, list.end - 1).trimEnd();
    const isInline = inside === '' && (text[list.start] === '[' || style.isOneLine);
    const padding = text[list.start] === '{' ? ' ' : '';
    const added = isInline
      ? padding + print() + padding
      : style.lines([print(margin + style.indent)], margin);
    return source.splice(list.start + 1, list.end - 1, inside + added);
  }

  const margin = list.items.every(({ start }) => !startsLine(text, start))
    ? undefined
    : marginAt(text, last.start);
  const item = (margin === undefined ? ' ' : style.eol + margin) + print(margin);
  /** Skips a comment that ends the line, as that belongs to what is before it. */
  const past = (at: number): number =>
    at +
    (margin === undefined
      ? 0
      : (/^(?:[ \t]*(?:\/\/.*|\/\*.*?\*\/))*[ \t]*(?=\r?\n)/.exec(text.slice(at))?.[0].length ?? 0));
  if (atStart && margin === undefined) return source.splice(first.start, first.start, `${item.trim()}, `);
  if (atStart) return source.splice(past(list.start + 1), past(list.start + 1), `${item},`);
  const comma = commaAfter(source, last);
  if (comma !== undefined) return source.splice(past(comma + 1), past(comma + 1), `${item},`);
  return source.splice(last.end, past(last.end), `,${text.slice(last.end, past(last.end))}${item}`);
}
