// Jest compiles globalSetup and globalTeardown but leaves their imports to Node, which knows no tsconfig.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { requireFromJest } from '../config/jest-packages';
import { projectParts } from '../config/parts';
import { chooseTsconfig, type TsconfigChoice } from '../config/tsconfig';

interface JestResolve {
  default: { findNodeModule(specifier: string, options: object): string | null };
}

function resolveWithJest(specifier: string, basedir: string, rootDir: string): string | null {
  const { resolver, moduleFileExtensions } = projectParts();
  return requireFromJest<JestResolve>('jest-resolve').default.findNodeModule(specifier, {
    basedir,
    conditions: ['require', 'node', 'default'],
    extensions: moduleFileExtensions.map((extension) => `.${extension}`),
    resolver,
    rootDir,
  });
}

/** Node's `require` for a module, with our resolver in front of Node's. */
export function requireFor(
  module: NodeJS.Module,
  load: NodeJS.Require,
  project: TsconfigChoice,
): NodeJS.Require {
  const locate = (specifier: string): string => {
    if (isBuiltin(specifier)) return specifier;
    chooseTsconfig(project);
    return resolveWithJest(specifier, path.dirname(module.filename), project.rootDir) ?? specifier;
  };
  const resolve = (specifier: string, options?: { paths?: string[] }): string =>
    load.resolve(options ? specifier : locate(specifier), options);
  return Object.assign((specifier: string): unknown => load(locate(specifier)), load, {
    resolve: Object.assign(resolve, load.resolve),
  });
}
