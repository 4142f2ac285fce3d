// Jest compiles globalSetup and globalTeardown but leaves their imports to Node, which knows no tsconfig.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { requireFromJest } from '../config/jest-packages';
import { isNodeEsm } from '../config/package-scope';
import { projectParts } from '../config/parts';
import { isPackageFile } from '../config/paths';
import { chooseTsconfig, type TsconfigChoice } from '../config/tsconfig';

interface JestResolve {
  default: { findNodeModule(specifier: string, options: object): string | null };
}

const NEEDS_IMPORT = new Set(['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE']);

function resolveWithJest(
  specifier: string,
  basedir: string,
  rootDir: string,
  condition: string,
): string | null {
  const { resolver, moduleFileExtensions } = projectParts();
  return requireFromJest<JestResolve>('jest-resolve').default.findNodeModule(specifier, {
    basedir,
    conditions: [condition, 'node', 'default'],
    extensions: moduleFileExtensions.map((extension) => `.${extension}`),
    resolver,
    rootDir,
  });
}

/** Node's `require` for a module, with our resolver in front of Node's, and `import` for its `import()`. */
export function requireFor(
  module: NodeJS.Module,
  load: NodeJS.Require,
  project: TsconfigChoice,
): NodeJS.Require {
  const locate = (specifier: string, condition = 'require'): string => {
    if (isBuiltin(specifier)) return specifier;
    chooseTsconfig(project);
    return resolveWithJest(specifier, path.dirname(module.filename), project.rootDir, condition) ?? specifier;
  };
  const resolve = (specifier: string, options?: { paths?: string[] }): string =>
    load.resolve(options ? specifier : locate(specifier), options);

  async function importModule(request: string, toNamespace: (exports: unknown) => unknown): Promise<unknown> {
    if (request.startsWith('data:')) return import(request);
    // tsc turns `import()` into `require`. In JavaScript, Jest leaves it to Node.
    const isCompiled = /\.[cm]?tsx?$/.test(module.filename);
    const specifier = request.startsWith('file:') ? fileURLToPath(request) : request;
    const file = locate(specifier, isCompiled ? 'require' : 'import');
    const importNatively = (): Promise<unknown> =>
      import(pathToFileURL(file).href + (specifier === request ? '' : new URL(request).search));
    if (isPackageFile(file) && /\.[cm]?js$/.test(file) && (!isCompiled || isNodeEsm(file)))
      return importNatively();
    try {
      return toNamespace(load(file));
    } catch (error) {
      if (NEEDS_IMPORT.has((error as NodeJS.ErrnoException | undefined)?.code ?? '')) return importNatively();
      throw error;
    }
  }

  return Object.assign((specifier: string): unknown => load(locate(specifier)), load, {
    import: importModule,
    resolve: Object.assign(resolve, load.resolve),
  });
}
