/**
 * The files whose path has every word of a query, in any case. First come those whose own name is the
 * last word, then those whose name starts with it, then those whose name has it.
 */
export function matchFiles<File extends { path: string }>(files: File[], query: string): File[] {
  const fold = (text: string) => text.normalize().toLowerCase().replaceAll('\\', '/');
  const words = fold(query).trim().replace(/^\.\//, '').split(/\s+/);
  const last = words.at(-1)!.split('/').at(-1)!;

  function rank(path: string): number {
    const name = path.slice(path.lastIndexOf('/') + 1);
    if (path === words.join(' ')) return 0;
    if (name === last || name.replace(/\.\w+$/, '') === last) return 1;
    if (name.startsWith(last)) return 2;
    return name.includes(last) ? 3 : 4;
  }

  return files
    .map((file) => ({ file, path: fold(file.path) }))
    .filter(({ path }) => words.every((word) => path.includes(word)))
    .map(({ file, path }) => ({ file, rank: last ? rank(path) : 0 }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ file }) => file);
}
