// The files that the globs of `extraInputs` name.
import path from 'node:path';
import { contentHash } from '../../system/content-hash';
import { relativePath } from '../../config/paths';
import type { Disk } from './disk';

const NOT_SEARCHED = new Set(['node_modules', '.git']);

/** A glob that names a folder takes in all below it, and one that starts with `!` leaves files out. */
export function filesMatching(globs: string[], rootDir: string, disk: Disk): string[] {
  const picomatch = require('picomatch') as typeof import('picomatch');
  const plain = (glob: string): string => glob.replace(/^!?(?:<rootDir>\/)?(?:\.\/)?|\/$/g, '');
  const withContents = (glob: string): string[] => [glob, `${glob}/**`];
  const wanted = globs.filter((glob) => !glob.startsWith('!')).map(plain);
  const ignore = globs.filter((glob) => glob.startsWith('!')).map(plain);
  const options = { dot: true, ignore: ignore.flatMap(withContents) };
  const found = new Set<string>();

  for (const glob of wanted) {
    const isMatch = picomatch(withContents(glob), options);
    const spell = (file: string): string =>
      path.isAbsolute(glob) ? file.replaceAll(path.sep, '/') : relativePath(rootDir, file);
    const paths = [path.resolve(rootDir, picomatch.scan(glob, { unescape: true }).base)];
    for (const file of paths) {
      if (disk.typeOf(file) === 'file' && isMatch(spell(file))) found.add(file);
      if (disk.typeOf(file) !== 'directory') continue;
      for (const { name } of disk.list(file)) if (!NOT_SEARCHED.has(name)) paths.push(path.join(file, name));
    }
  }
  return [...found].sort();
}

export const namesDigest = (files: string[], disk: Disk): string =>
  contentHash(files.map(disk.relative).sort().join('\0'));
