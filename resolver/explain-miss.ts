import path from 'node:path';
import { requireFromJest } from '../config/jest-packages';
import { isPackageFile, relativePath } from '../config/paths';
import { aliasesFor } from './aliases';
import { isBare, type ResolverOptions } from './jest-resolution';

interface JestResolver {
  _throwModNotFoundError?(from: string, specifier: string): never;
}

/** The project that missed last, which is the one that Jest is about to complain of. */
let latest: { rootDir: string; extensions: readonly string[] } | undefined;

function explanation(from: string, specifier: string): string {
  if (!latest || isPackageFile(from) || !isBare(specifier)) return '';
  const { rootDir, extensions } = latest;
  return aliasesFor(specifier, path.dirname(from), rootDir)
    .map(({ tsconfig, pattern, targets }) => {
      const rule = pattern === undefined ? 'falls under "baseUrl"' : `matches "${pattern}"`;
      const tried = targets.map((target) => relativePath(rootDir, target)).join(' or ');
      const where = relativePath(rootDir, tsconfig.path);
      return `\nIt ${rule} in ${where}, but there is no ${tried}, as it is or with any of: ${extensions.join(', ')}`;
    })
    .join('');
}

/** Jest drops what a resolver throws and words the miss itself, so the alias is added to its error. */
export function explainAliasMisses({ rootDir, extensions = [] }: ResolverOptions): void {
  const isInstalled = latest !== undefined;
  latest = { rootDir: rootDir!, extensions };
  if (isInstalled) return;

  const { prototype } = requireFromJest<{ default: { prototype: JestResolver } }>('jest-resolve').default;
  const throwMiss = prototype._throwModNotFoundError;
  if (!throwMiss) return;
  prototype._throwModNotFoundError = function (from, specifier) {
    try {
      return throwMiss.call(this, from, specifier);
    } catch (caught) {
      const error = caught as Error & { _originalMessage?: string };
      error._originalMessage = error.message += explanation(from, specifier);
      throw error;
    }
  };
}
