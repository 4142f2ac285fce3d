import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { requireFromJest } from '../../config/jest-packages';
import { chooseTsconfig, forgetTsconfigs, tsconfigChoiceFor } from '../../config/tsconfig';
import { aliasesFor } from '../../resolver/aliases';
import { isBare } from '../../resolver/jest-resolution';
import type { ResolveSettings } from './resolve-settings';

export interface Resolution {
  /** The real path of the file; undefined for a built-in or a miss. */
  file?: string;
  /** For a miss, the paths that the specifier names, without trying any extension. */
  wanted: string[];
  /** For a miss of a bare specifier: nothing says where it should be. */
  isUnmapped?: boolean;
}

export type ResolveImport = (specifier: string, from: string) => Resolution;

const CONDITIONS = ['node', 'require', 'default'];

function resolverPath({ resolver, rootDir }: ResolveSettings): string {
  if (resolver === undefined) return require.resolve('../../resolver');
  return createRequire(path.join(rootDir, 'package.json')).resolve(resolver);
}

/** As in Jest, the first pattern that matches decides. */
function mapped(specifier: string, { mappers }: ResolveSettings): string[] | undefined {
  for (const { pattern, targets } of mappers) {
    const match = pattern.exec(specifier);
    if (match)
      return targets.map((target) => target.replace(/\$(\d+)/g, (_, group) => match[Number(group)] ?? ''));
  }
  return undefined;
}

/** Resolves as a test run would, against the disk as it is now. */
export function createResolver(settings: ResolveSettings): ResolveImport {
  const Resolver = requireFromJest<typeof import('jest-resolve')>('jest-resolve').default;
  Resolver.clearDefaultResolverCache();
  forgetTsconfigs();
  const options = {
    conditions: CONDITIONS,
    extensions: settings.extensions,
    moduleDirectory: settings.moduleDirectories,
    paths: settings.modulePaths.length > 0 ? settings.modulePaths : undefined,
    resolver: resolverPath(settings),
    rootDir: settings.rootDir,
  };

  function firstFile(names: string[], basedir: string): string | undefined {
    for (const name of names) {
      try {
        const file = Resolver.findNodeModule(name, { ...options, basedir });
        if (file && path.isAbsolute(file)) return file;
      } catch {
        // Jest throws for a missing `#import`, and gives null for any other miss.
      }
    }
    return undefined;
  }

  function resolve(specifier: string, from: string): Resolution {
    const basedir = path.dirname(from);
    const targets = mapped(specifier, settings);
    if (!targets && isBuiltin(specifier)) return { wanted: [] };
    const names = targets ?? [specifier];
    const file = firstFile(names, basedir);
    if (file) return { file, wanted: [] };

    const paths = names.filter((name) => !isBare(name)).map((name) => path.resolve(basedir, name));
    const aliases = names.filter(isBare).flatMap((name) => aliasesFor(name, basedir, settings.rootDir));
    // `baseUrl` and the pattern `*` offer a path for every bare name, a missing package's too.
    const isAliased = aliases.some(({ pattern = '*' }) => pattern !== '*');
    const wanted = [...paths, ...aliases.flatMap((alias) => alias.targets)];
    return { wanted, isUnmapped: paths.length === 0 && !isAliased };
  }

  return (specifier, from) => {
    // A test that is running in this process shares the resolver, and must keep its own tsconfig.
    const before = tsconfigChoiceFor(settings.rootDir);
    chooseTsconfig(settings);
    try {
      return resolve(specifier, from);
    } finally {
      chooseTsconfig(before);
    }
  };
}
