// What Node's `module` object has besides its exports, `require` above all.
import { sep } from 'node:path';
import { getOrInsert } from '../../system/get-or-insert';
import type { Execute, Internals, LoadOptions, Module } from '../jest/internals';
import type { JestResolver } from '../jest/stock-runtime';
import type { Load } from './hooks';
import type { Requests } from './requests';

interface Parts {
  internals: Pick<Internals, 'main' | 'requireFor'>;
  load: Load;
  requests: Requests;
  resolver: Pick<JestResolver, 'getModulePaths' | 'getGlobalPaths'>;
  moduleDirectories: string[];
  testPath: string;
}

const usualPaths = new Map<string, string[]>();

export function moduleDecorator({
  internals,
  load,
  moduleDirectories,
  requests,
  resolver,
  testPath,
}: Parts): Execute {
  const { owner, name } = internals.main;
  const hasUsualFolders = moduleDirectories.join() === 'node_modules';
  let cache: NodeJS.Require['cache'] | undefined;

  /** Jest asks the disk for each folder's list. With the usual config, one more entry than its parent's will do. */
  function pathsOf(directory: string): string[] {
    const parent = directory.slice(0, directory.lastIndexOf(sep));
    if (!hasUsualFolders || !parent.includes(sep)) return resolver.getModulePaths(directory);
    return getOrInsert(usualPaths, directory, () => [`${directory}${sep}node_modules`, ...pathsOf(parent)]);
  }

  /** Jest's own `require` is costly to build, so it is built only to serve `resolve`. */
  function requireFor(module: Module, options: LoadOptions | undefined): NodeJS.Require {
    const from = module.filename;
    const kind = options?.isInternalModule ? 'internal' : 'require';
    const require = ((specifier: string) => load(from, specifier, kind)) as NodeJS.Require;
    const resolve = (specifier: string, lookup?: { paths?: string[] }): string => {
      if (kind === 'require') requests.trace(requests.forRequire(from, specifier), false);
      return internals.requireFor(module, options).resolve(specifier, lookup);
    };
    resolve.paths = (specifier: string) => internals.requireFor(module, options).resolve.paths(specifier);
    require.resolve = resolve;
    require.cache = cache ??= internals.requireFor(module, options).cache;
    require.extensions = Object.create(null) as NodeJS.Require['extensions'];
    // A module that a setup file loads is there before the test file is.
    if (module.main || kind === 'internal') require.main = module.main as NodeJS.Module;
    else Object.defineProperty(require, 'main', { enumerable: true, get: () => owner[name] });
    return require;
  }

  return (module, options, registry, from, specifier) => {
    if (module.filename === testPath) owner[name] ??= module;
    // Jest has listed an entry file as its own child.
    module.children = [];
    module.parent = (from && registry.get(from)) || null;
    module.paths = pathsOf(module.path).concat(resolver.getGlobalPaths(specifier));
    module.main = owner[name] as Module | null;
    module.require = requireFor(module, options);
  };
}
