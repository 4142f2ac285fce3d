import type { LoadOptions, Module } from '../internals/contract';
import type { Sandbox } from '../sandbox';

/** Each module's `require`. Jest's own, which is costly to build, is built only to serve `resolve`. */
export class RequireFunctions {
  private cache: NodeJS.Require['cache'] | undefined;

  constructor(private readonly sandbox: Sandbox) {}

  for(module: Module, options: LoadOptions | undefined): NodeJS.Require {
    const { framework, importer, internals, links } = this.sandbox;
    const from = module.filename;
    const isInternal = options?.isInternalModule;
    const loader = isInternal ? framework : importer;
    const require = loader.require.bind(loader, from) as NodeJS.Require;

    const resolve = (specifier: string, lookup?: { paths?: string[] }): string => {
      if (!isInternal) importer.note(from, specifier, links.get(from, specifier, false), false);
      return internals.requireFor(module, options).resolve(specifier, lookup);
    };
    resolve.paths = (specifier: string) => internals.requireFor(module, options).resolve.paths(specifier);
    require.resolve = resolve;
    require.cache = this.cache ??= internals.requireFor(module, options).cache;
    require.extensions = Object.create(null) as NodeJS.Require['extensions'];
    if (module.main || isInternal) require.main = module.main as NodeJS.Module;
    else this.addLateMain(require);
    return require;
  }

  /** A module that a setup file loads is there before the test file is. */
  private addLateMain(require: NodeJS.Require): void {
    const { owner, name } = this.sandbox.internals.main;
    Object.defineProperty(require, 'main', { enumerable: true, get: () => owner[name] });
  }
}
