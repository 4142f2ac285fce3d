/** A copy in order of path. The order ignores the locale, so that output is the same on every machine. */
export function byPath<Item extends { path: string }>(items: Iterable<Item>): Item[] {
  return [...items].sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
}
