import fs from 'node:fs';
import path from 'node:path';

/** A path with its links followed as far as it exists, because that is what a resolver answers with. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync(file) ?? file;
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

export function absolutePath(spelt: string, rootDir: string): string {
  return path.resolve(rootDir, spelt.replace(/^<rootDir>/, '.'));
}

/** Spells a real path in the way of `example`: absolute or relative, with its prefix and its slashes. */
export function spellLike(example: string, file: string, rootDir: string): string {
  const relative = path.relative(realPath(rootDir), file);
  const isInside = !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
  const prefix = /^(<rootDir>|\.)[\\/]/.exec(example)?.[0] ?? '';
  let spelt = (isInside || prefix.startsWith('<') ? prefix : '') + relative;
  if (path.isAbsolute(example))
    spelt = isInside && example.startsWith(rootDir) ? path.join(rootDir, relative) : file;
  return example.includes('\\') ? spelt : spelt.split(path.sep).join('/');
}
