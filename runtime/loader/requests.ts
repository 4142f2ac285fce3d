import { delimiter } from 'node:path';
import { BUILD_DIR } from '../../config/paths';
import { withRealBuiltIns } from '../../system/real-built-ins';
import type { DiskCache } from '../cache/disk-cache';
import type { ModuleStore } from '../cache/module-store';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { Internals } from '../jest/internals';
import type { JestResolver } from '../jest/stock-runtime';
import type { Request } from './hooks';
import type { Tracer } from './tracer';
import { assetQueryOf, fromUrl } from './url-specifiers';

interface Parts {
  automock: boolean;
  disk: DiskCache;
  internals: Pick<Internals, 'mayMock' | 'mocks' | 'isMocked'>;
  modules: ModuleStore;
  resolutions: ResolutionCache;
  resolver: Pick<JestResolver, 'getModulePath'>;
  tracer: Tracer;
}

/** The kinds of module for which it is known what Jest puts in an id. */
const KNOWN_IDS = new Set(['code', 'built-in']);

const withoutScheme = (name: string): string => name.replace(/^node:/, '');

/** Where a specifier leads in one test file, and whether `jest.mock` stands in its way. Nothing here runs a module. */
export class Requests {
  private mocked = { ids: {}, count: 0, parts: new Set<string>() };

  constructor(private readonly parts: Parts) {}

  forRequire(from: string, specifier: string): Request {
    return { from, specifier, resolved: this.parts.resolutions.get(from, specifier, false), suffix: '' };
  }

  /** A specifier that does not resolve as it is written may be a URL. */
  forImport(from: string, specifier: string, isNative = this.parts.modules.isNativeEsm(from)): Request {
    const { disk, resolutions } = this.parts;
    const resolved = resolutions.get(from, specifier, isNative);
    const url = resolved.kind === 'missing' && withRealBuiltIns(() => fromUrl(from, specifier, disk));
    return url
      ? { from, ...url, resolved: resolutions.get(from, url.specifier, isNative) }
      : { from, specifier, resolved, suffix: '' };
  }

  isMocked({ from, specifier, resolved }: Request): boolean {
    const { automock, internals } = this.parts;
    if (!internals.mayMock() || from.startsWith(BUILD_DIR)) return false;
    try {
      if (KNOWN_IDS.has(resolved.kind) && !this.mayBeMocked(from, specifier)) return false;
      return internals.isMocked(from, specifier) && !(automock && resolved.path?.startsWith(BUILD_DIR));
    } catch {
      return false;
    }
  }

  /**
   * Jest would resolve the specifier again to make its id. An id holds a path or a built-in's name, which rules out
   * most imports.
   */
  private mayBeMocked(from: string, specifier: string): boolean {
    const { internals, resolutions, resolver } = this.parts;
    const { isAutomatic, ids, virtual } = internals.mocks();
    const resolved = resolutions.get(from, specifier, false);
    const path = resolved.kind === 'built-in' ? withoutScheme(specifier) : resolved.path;
    if (isAutomatic || path === undefined || path.includes(delimiter)) return true;
    // Jest only ever adds ids.
    if (this.mocked.ids !== ids || this.mocked.count !== ids.size) {
      const parts = [...ids.keys()].join(delimiter).split(delimiter).map(withoutScheme);
      this.mocked = { ids, count: ids.size, parts: new Set(parts) };
    }
    if (this.mocked.parts.has(path)) return true;
    return virtual.size > 0 && virtual.has(withRealBuiltIns(() => resolver.getModulePath(from, specifier)));
  }

  trace({ from, specifier, resolved }: Request, isMocked: boolean): void {
    const { modules, tracer } = this.parts;
    const { kind, path } = resolved;
    if (typeof specifier !== 'string' || (kind === 'special' && !path)) return;
    // `AssetImports` traces the file itself, and a mock of the query depends on no file.
    if (kind === 'missing' && assetQueryOf(specifier)) return;
    if (kind === 'built-in') tracer.builtIn(withoutScheme(specifier));
    if (kind !== 'built-in' || isMocked) tracer.imported(from, specifier, path, isMocked);
    // Jest loads data itself, so the executor never reports it.
    if (kind === 'data') tracer.loaded(path, modules.current(path).version.hash, 0);
  }
}
