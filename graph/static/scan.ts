import type { Source } from '../../transformer/contract';
import { findImports, type Import } from './find-imports';
import { createResolver, type Resolution } from './resolve-import';
import type { ResolveSettings } from './resolve-settings';

export type ResolvedImport = Import & Resolution;

/** Gives a function that parses a file and resolves its imports. It throws if the file does not parse. */
export function createScanner(settings: ResolveSettings): (source: Source) => ResolvedImport[] {
  const resolve = createResolver(settings);
  return (source) =>
    findImports(source).map((found) => ({ ...found, ...resolve(found.specifier, source.path) }));
}
