import { BUILD_DIR } from '../../config/paths';
import { withRealBuiltIns } from '../../config/real-built-ins';
import { isBare } from '../../resolver/jest-resolution';
import { asImport } from '../../resolver/other-conditions';
import type { Sandbox } from '../sandbox';
import type { Link } from './links';
import { adopt, forget, register } from './registry';
import { fromUrl } from './url-specifiers';

/**
 * From a specifier to exports. An unmocked file of code is loaded here, in few steps and few stack frames;
 * all else goes to Jest.
 */
export class Importer {
  constructor(private readonly sandbox: Sandbox) {}

  /** `import`, static or dynamic. The exports may belong to a module that has not finished. */
  import(from: string, request: string, isNative = this.sandbox.run.isNativeEsm(from)): unknown {
    const { specifier, link, suffix } = this.locate(from, request, isNative);
    if (this.sandbox.esmMocks.has(from, specifier, link))
      return this.sandbox.esmMocks.instance(from, specifier, link);
    if (!isNative || this.isMocked(from, specifier, link)) return this.load(from, specifier, link, suffix);
    // Jest's `require` would resolve these anew, under other conditions.
    if (link.kind === 'missing') {
      this.note(from, specifier, link, false);
      this.sandbox.links.resolveNatively(from, specifier);
    }
    if (link.kind === 'data') this.note(from, specifier, link, false);
    return this.load(from, link.kind === 'data' ? link.path : specifier, link, suffix);
  }

  /** A specifier that does not resolve as it is written may be a URL. */
  locate(
    from: string,
    request: string,
    isNative: boolean,
  ): { specifier: string; link: Link; suffix: string } {
    const { links, run } = this.sandbox;
    const link = links.get(from, request, isNative);
    const url = link.kind === 'missing' && fromUrl(from, request, run.disk);
    return url
      ? { ...url, link: links.get(from, url.specifier, isNative) }
      : { specifier: request, link, suffix: '' };
  }

  require(from: string, specifier: string): unknown {
    const exports = this.load(from, specifier, this.sandbox.links.get(from, specifier, false), '');
    this.sandbox.asyncModules.assertFinished(exports, specifier);
    return exports;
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
    const mocked = this.isMocked(from, specifier, link);
    if (mocked || link.kind !== 'code' || !this.sandbox.internals.isLive()) {
      return this.loadThroughJest(from, specifier, link, mocked);
    }
    this.sandbox.tracer.imported(from, specifier, link.path, false);
    const registry = this.sandbox.internals.registry();
    const known = registry.get(link.path + suffix);
    if (known) return adopt(registry, from, known).exports;

    // It is about to hide the disk, from us too.
    if (specifier === 'mock-fs') this.sandbox.lazyBarrels.stop();
    const module = adopt(registry, from, register(registry, link.path, suffix));
    try {
      this.sandbox.executor.execute(module, undefined, registry, from, specifier);
    } catch (error) {
      // A native ES module that threw does not run again.
      if (!this.sandbox.asyncModules.of(module.exports)) forget(registry, from, module);
      throw error;
    }
    module.loaded = true;
    return module.exports;
  }

  private loadThroughJest(from: string, specifier: string, link: Link, mocked: boolean): unknown {
    const { esModules, jestObjects, stock } = this.sandbox;
    this.note(from, specifier, link, mocked);
    if (specifier === '@jest/globals') jestObjects.for(from);
    // Our helpers need the real thing, whatever the test has mocked.
    const isOurs = from.startsWith(BUILD_DIR) && link.kind !== 'special';
    const load = (): unknown =>
      isOurs ? stock.requireActual(from, specifier) : stock.requireModuleOrMock(from, specifier);
    const exports = link.kind === 'data' && !mocked ? withRealBuiltIns(load) : load();
    if (mocked && (exports as { __esModule?: boolean } | undefined)?.__esModule)
      esModules.add(exports as object);
    return exports;
  }
}
