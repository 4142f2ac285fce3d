// A project's declaration files, which may declare names and modules that nothing imports from them.
import { readdirSync, type Dirent } from 'node:fs';
import path from 'node:path';
import { contentHash } from '../../system/content-hash';

/** As for the wildcards of a tsconfig's `include`. */
const LEFT_OUT = /^(?:\.|(?:node_modules|bower_components|jspm_packages)$)/;

export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export function declarationFilesIn(folder: string): string[] {
  return entriesOf(folder)
    .filter(({ name }) => !LEFT_OUT.test(name))
    .flatMap((entry) => {
      if (entry.isDirectory()) return declarationFilesIn(path.join(folder, entry.name));
      return isDeclarationFile(entry.name) ? path.join(folder, entry.name) : [];
    })
    .sort();
}

export const ambientFilesDigest = (folder: string): string =>
  contentHash(declarationFilesIn(folder).join('\0'));
