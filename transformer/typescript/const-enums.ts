// Finds the members of `const enum`s that a file reads, whose values take their place.
import type MagicString from 'magic-string';
import type { Node, Span } from 'oxc-parser';
import type { Declarations } from '../declarations';
import type { Constant } from '../declarations/constants';
import { entityName } from '../syntax/nodes';
import type { Scan } from '../syntax/scan';
import { quote, replace } from '../syntax/text';

export interface Inlined extends Span {
  value: Constant;
}

const CAPITALISED = /^\p{Lu}/u;

/** The space lets a number be followed by a dot. */
export function constantCode(value: Constant): string {
  if (typeof value === 'string') return quote(value);
  return value < 0 ? `(${value})` : `${value} `;
}

/**
 * Asking about a name may mean reading other files, so this leaves out those that cannot be a `const enum`:
 * one that is ever called or passed on, and a variable or built-in.
 */
function candidateFilter({ references, memberReads, declared }: Scan, linked: string[], text: string) {
  const starts = new Set(memberReads.map(({ start }) => start));
  const values = new Set(references.flatMap(({ name, start }) => (starts.has(start) ? [] : name)));
  const imports = new Set(linked);
  const own = new Set([...text.matchAll(/\bconst\s+enum\s+([^\s{]+)/g)].map((match) => match[1]));
  return (name: string[]): boolean => {
    const [root, owner] = [name[0]!, name.at(-2)!];
    if (own.has(owner)) return true;
    if (name.at(-1) === 'prototype') return false;
    if (imports.has(root)) return !values.has(root) || (name.length > 2 && CAPITALISED.test(owner));
    return CAPITALISED.test(owner) && !declared.has(root) && !(root in globalThis);
  };
}

/** `linked` are the names that the file imports. */
export function findConstEnumReads(
  scan: Scan,
  linked: string[],
  text: string,
  declarations: () => Declarations,
): Inlined[] {
  if (scan.memberReads.length === 0) return [];
  const mayBeMember = candidateFilter(scan, linked, text);
  return scan.memberReads.flatMap((node: Node) => {
    const name = entityName(node);
    const value = name && mayBeMember(name) ? declarations().constEnumMember(name, node.start) : undefined;
    return value === undefined ? [] : { start: node.start, end: node.end, value };
  });
}

export function inlineConstants(all: Inlined[], edits: MagicString): void {
  for (const inlined of all) replace(edits, inlined, constantCode(inlined.value));
}
