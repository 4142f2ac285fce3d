// Yarn's and pnpm's lock files are maps nested by indentation, one key a line. Every run reads them, and a
// YAML parser would cost more than the rest of a short run's recording, yet not read Yarn 1's dialect.

export interface Tree {
  /** The text after the key, without quotes. */
  value: string;
  children: Map<string, Tree>;
}

const KEY_AND_COLON = /^(.+?):(?: +(.*))?$/;
const QUOTED_KEY = /^("[^"]*"|'[^']*'):? +(.*)$/;
/** Yarn 1 has no colon before a value. */
const KEY_AND_SPACE = /^([^\s:]+) +(".*"|\S+)$/;
/** A list's item, or a line of a long notice. */
const TEXT_DEPTH = 4;

const unquoted = (text: string): string => text.replace(/^(["'])(.*)\1$/, '$2');

/** Throws for a line that is no part of such a file, as the marker of a merge conflict is not. */
export function parseIndented(text: string): Tree {
  const root: Tree = { value: '', children: new Map() };
  const open: Array<[depth: number, tree: Tree]> = [[-1, root]];
  for (const line of text.split('\n')) {
    const content = line.trim();
    if (content === '' || content.startsWith('#')) continue;
    const depth = line.indexOf(content);
    const match =
      QUOTED_KEY.exec(content) ??
      (depth > 0 ? KEY_AND_SPACE.exec(content) : null) ??
      KEY_AND_COLON.exec(content);
    if (!match && depth < TEXT_DEPTH) throw new Error(`Unexpected line: ${line}`);
    const [, key = content, value = ''] = match ?? [];
    while (open.at(-1)![0] >= depth) open.pop();
    const tree = { value: unquoted(value), children: new Map() };
    open.at(-1)![1].children.set(unquoted(key), tree);
    open.push([depth, tree]);
  }
  return root;
}

export const valueAt = (tree: Tree | undefined, key: string): string | undefined =>
  tree?.children.get(key)?.value;

/** The keys and values under some of a tree's keys. */
export function pairsAt(tree: Tree, keys: string[]): Array<[key: string, value: string]> {
  return keys.flatMap((key) =>
    [...(tree.children.get(key)?.children ?? [])].map(([name, { value }]): [string, string] => [name, value]),
  );
}
