import path from 'node:path';
import { BUILD_DIR } from '../../config/paths';
import { isBare } from '../../resolver/jest-resolution';
import { asImport } from '../../resolver/other-conditions';
import type { LoadOptions, Module, Registry } from '../internals/contract';
import type { Sandbox } from '../sandbox';
import type { Link } from './links';
import { fromUrl } from './url-specifiers';

const INTERNAL: LoadOptions = { isInternalModule: true };

function newModule(id: string, filename: string): Module {
  return {
    children: [],
    exports: {},
    filename,
    id,
    isPreloading: false,
    loaded: false,
    path: path.dirname(filename),
  };
}

/**
 * From a specifier to exports. An unmocked file of code is loaded here, in few steps and few stack frames;
 * all else goes to Jest.
 */
export class Importer {
  constructor(private readonly sandbox: Sandbox) {}

  /** `import`, static or dynamic. The exports may belong to a module that has not finished. */
  import(from: string, specifier: string): unknown {
    const { esmMocks, links, run } = this.sandbox;
    const link = links.get(from, specifier);
    if (esmMocks.has(from, specifier, link)) return esmMocks.instance(from, specifier, link);
    const url = link.kind === 'missing' ? fromUrl(from, specifier, run.disk) : undefined;
    if (!url) return this.load(from, specifier, link, '');
    if (!url.suffix) return this.import(from, url.specifier);
    return this.load(from, url.specifier, links.get(from, url.specifier), url.suffix);
  }

  require(from: string, specifier: string): unknown {
    const exports = this.load(from, specifier, this.sandbox.links.get(from, specifier), '');
    this.sandbox.asyncModules.assertFinished(exports, specifier);
    return exports;
  }

  /** `require` inside Jest's own modules. */
  requireInternal(from: string, specifier: string): unknown {
    const { internals, links, stock } = this.sandbox;
    // Jest loads chalk outside the sandbox.
    const link = specifier === 'chalk' ? undefined : links.get(from, specifier);
    if (link?.kind !== 'code' || !internals.isLive()) return stock.requireInternalModule(from, specifier);
    const registry = internals.internalRegistry();
    return (
      registry.get(link.path) ??
      this.start(newModule(link.path, link.path), INTERNAL, registry, from, specifier)
    ).exports;
  }

  isMocked(from: string, specifier: string, link: Link): boolean {
    const { internals } = this.sandbox;
    if (!internals.mayMock() || from.startsWith(BUILD_DIR)) return false;
    try {
      return (
        internals.isMocked(from, specifier) &&
        !(link.path?.startsWith(BUILD_DIR) && this.sandbox.config.automock)
      );
    } catch {
      return false;
    }
  }

  /** Whether `import` in Node would have led to another file than `require` does. */
  hasEsmTwin(from: string, specifier: string): boolean {
    const { conditions, links, resolver } = this.sandbox;
    if (!isBare(specifier)) return false;
    try {
      return (
        resolver.resolveModule(from, specifier, {
          conditions: asImport(['node', 'default', ...conditions]),
        }) !== links.get(from, specifier).path
      );
    } catch {
      return false;
    }
  }

  /** Tells the recorder of an import that does not load code through us. */
  note(from: string, specifier: string, link: Link, mocked: boolean): void {
    const { tracer, run } = this.sandbox;
    if (typeof specifier !== 'string' || (link.kind === 'special' && !link.path)) return;
    if (link.kind === 'built-in') tracer.builtIn(specifier.replace(/^node:/, ''));
    if (link.kind !== 'built-in' || mocked) tracer.imported(from, specifier, link.path, mocked);
    if (link.kind === 'data') tracer.loaded(link.path, run.current(link.path).version.hash, 0);
  }

  private load(from: string, specifier: string, link: Link, suffix: string): unknown {
    const { internals, tracer } = this.sandbox;
    const mocked = this.isMocked(from, specifier, link);
    if (mocked || link.kind !== 'code' || !internals.isLive())
      return this.loadThroughJest(from, specifier, link, mocked);

    tracer.imported(from, specifier, link.path, false);
    const registry = internals.registry();
    const id = link.path + suffix;
    const known = registry.get(id);
    if (!known) return this.start(newModule(id, link.path), undefined, registry, from, specifier).exports;
    const siblings = registry.get(from)?.children;
    if (siblings && !siblings.includes(known)) siblings.push(known);
    return known.exports;
  }

  private loadThroughJest(from: string, specifier: string, link: Link, mocked: boolean): unknown {
    const { esModules, jestObjects, stock } = this.sandbox;
    this.note(from, specifier, link, mocked);
    if (specifier === '@jest/globals') jestObjects.for(from);
    // Our helpers need the real thing, whatever the test has mocked.
    const isOurs = from.startsWith(BUILD_DIR) && link.kind !== 'special';
    const exports = isOurs
      ? stock.requireActual(from, specifier)
      : stock.requireModuleOrMock(from, specifier);
    if (mocked && (exports as { __esModule?: boolean } | undefined)?.__esModule)
      esModules.add(exports as object);
    return exports;
  }

  private start(
    module: Module,
    options: LoadOptions | undefined,
    registry: Registry,
    from: string,
    specifier: string,
  ): Module {
    const siblings = registry.get(from)?.children;
    registry.set(module.id, module);
    siblings?.push(module);
    try {
      this.sandbox.executor.execute(module, options, registry, from, specifier);
    } catch (error) {
      registry.delete(module.id);
      siblings?.splice(siblings.indexOf(module), 1);
      throw error;
    }
    module.loaded = true;
    return module;
  }
}
