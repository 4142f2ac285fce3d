// `paths` and `baseUrl`.
import path from 'node:path';
import { tsconfigChoiceFor, tsconfigsGoverning, type Tsconfig } from '../config/tsconfig';
import { prefersPackage } from './base-url';
import { attempt, firstHit, type ResolverOptions } from './jest-resolution';
import { resolveFile } from './typescript-twins';

export interface Alias {
  tsconfig: Tsconfig;
  /** The key in `paths` that matched; undefined when only `baseUrl` applies. */
  pattern: string | undefined;
  targets: string[];
}

const DECLARATION = /\.d\.[cm]?ts$/;
const DATA = /\.(?:json|node)$/;

function matchingPattern(tsconfig: Tsconfig, specifier: string): string | undefined {
  const patterns = Object.keys(tsconfig.compilerOptions.paths ?? {});
  if (patterns.includes(specifier)) return specifier;
  return patterns
    .filter((pattern) => {
      const [prefix, suffix] = pattern.split('*');
      return suffix !== undefined && specifier.startsWith(prefix!) && specifier.endsWith(suffix);
    })
    .sort((a, b) => b.indexOf('*') - a.indexOf('*'))[0];
}

/** What the tsconfig files that govern a folder offer for a bare specifier. */
export function aliasesFor(specifier: string, directory: string, rootDir: string): Alias[] {
  let tsconfigs: Tsconfig[];
  try {
    tsconfigs = tsconfigsGoverning(directory, tsconfigChoiceFor(rootDir));
  } catch {
    // Jest swallows a resolver's errors. The transformer reports a broken tsconfig.
    return [];
  }
  return tsconfigs
    .map((tsconfig) => ({
      tsconfig,
      pattern: matchingPattern(tsconfig, specifier),
      targets: tsconfig.matchPaths(specifier).map((target) => path.normalize(target)),
    }))
    .filter(({ targets }) => targets.length > 0);
}

export function resolveAlias(specifier: string, options: ResolverOptions): string | undefined {
  const { basedir, rootDir } = options;
  return firstHit(aliasesFor(specifier, basedir, rootDir!), ({ tsconfig, pattern = '*', targets }) =>
    firstHit(targets, (target) => {
      const found = resolveFile(target, options);
      if (found === undefined || DECLARATION.test(found)) return undefined;
      if (pattern !== '*') return found;
      // tsc never adds `.json`, so a config.json under `baseUrl` is not the module `config`.
      if (DATA.test(found) && !DATA.test(target)) return undefined;
      const loses = prefersPackage({ specifier, basedir, target, found }, tsconfig.compilerOptions);
      return (loses ? attempt(specifier, options) : undefined) ?? found;
    }),
  );
}
