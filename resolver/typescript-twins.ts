// A specifier names the file that tsc would emit; on disk there is only its source.
import path from 'node:path';
import { packageScopeOf } from '../config/package-scope';
import { attempt, firstHit, type ResolverOptions } from './jest-resolution';

// TypeScript's "file extension substitution".
const SOURCES: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.jsx'],
  '.jsx': ['.tsx', '.ts'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

export const twinExtensionsOf = (specifier: string): string[] => SOURCES[path.extname(specifier)] ?? [];

export function resolveTypeScriptTwin(specifier: string, options: ResolverOptions): string | undefined {
  const extension = path.extname(specifier);
  const stem = specifier.slice(0, specifier.length - extension.length);
  return firstHit(twinExtensionsOf(specifier), (source) => attempt(stem + source, options));
}

/** An absolute path, with or without an extension, as Jest and then as tsc would complete it. */
export function resolveFile(file: string, options: ResolverOptions): string | undefined {
  return attempt(file, options) ?? resolveTypeScriptTwin(file, options);
}

/** The files that `imports` in package.json offers for a `#name`. */
function subpathTargets(specifier: string, options: ResolverOptions): string[] {
  const scope = specifier.startsWith('#') ? packageScopeOf(options.basedir) : undefined;
  if (!scope?.manifest.imports) return [];
  const { resolveImports } = require('resolve-pkg-maps') as typeof import('resolve-pkg-maps');
  const conditions = [...(options.conditions ?? ['require', 'node']), 'import'];
  try {
    return resolveImports(scope.manifest.imports as Record<string, string>, specifier, conditions)
      .filter((target) => target.startsWith('./'))
      .map((target) => path.join(scope.directory, target));
  } catch {
    return [];
  }
}

export function resolveSubpathImport(specifier: string, options: ResolverOptions): string | undefined {
  return firstHit(subpathTargets(specifier, options), (target) => resolveFile(target, options));
}
