// Finds imports by their text, for code that no tracer watches. A false match only costs a rerun.
import path from 'node:path';
import type { TestContext } from '@jest/reporters';
import { chooseTsconfig } from '../../config/tsconfig';
import type { Disk } from '../inputs/disk';
import { tsconfigChoiceOf } from '../inputs/settings';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])([^'"`\n]+)\1/g;
const DATA_FILE = /(['"`])([^'"`\n]*\.\w+)\1/g;
/** Without a path, Node loads `.env`. */
const DEFAULT_ENV_FILE = /\bloadEnvFile\(\s*\)/;
const CONDITIONS = [
  ['node', 'require', 'default'],
  ['node', 'import', 'default'],
];

export const isScript = (file: string): boolean => SCRIPT.test(file);

function matchesIn(file: string, pattern: RegExp, disk: Disk): string[] {
  const text = isScript(file) ? (disk.text(file) ?? '') : '';
  return [...text.matchAll(pattern)].map((match) => match[2]!);
}

export function importsIn(file: string, { config, resolver }: TestContext, disk: Disk): string[] {
  chooseTsconfig(tsconfigChoiceOf(config));
  return matchesIn(file, IMPORT, disk).flatMap((specifier) => {
    if (resolver.isCoreModule(specifier)) return [];
    const base = path.resolve(file, '..', specifier);
    const found = specifier.startsWith('.') ? [base, `${base}.js`, `${base}.d.ts`] : [];
    for (const conditions of CONDITIONS) {
      try {
        found.push(
          resolver.resolveModuleFromDirIfExists(path.dirname(file), specifier, { conditions }) ?? '',
        );
      } catch {
        // The string was not an import after all.
      }
    }
    return found.filter((target) => disk.typeOf(target) === 'file');
  });
}

/** Files that a string names, from the script's folder or the project's. */
export function dataFilesIn(file: string, disk: Disk): string[] {
  const implied = DEFAULT_ENV_FILE.test(disk.text(file) ?? '') ? ['.env'] : [];
  return [...matchesIn(file, DATA_FILE, disk), ...implied]
    .flatMap((name) => [path.join(path.dirname(file), name), path.join(disk.rootDir, name)])
    .filter((target) => !isScript(target) && disk.typeOf(target) === 'file');
}
