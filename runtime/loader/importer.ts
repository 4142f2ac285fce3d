import { BUILD_DIR } from '../../config/paths';
import { getOrInsert } from '../../system/get-or-insert';
import { withRealBuiltIns } from '../../system/real-built-ins';
import type { Exports } from '../../transformer/contract';
import type { ModuleStore } from '../cache/module-store';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { Internals } from '../jest/internals';
import type { StockLoader } from '../jest/stock-runtime';
import type { AssetImports } from './asset-imports';
import type { AsyncModules } from './async-modules';
import type { Executor } from './executor';
import type { Deferral, ImportMocks, JestFor, Load, Request } from './hooks';
import type { Interop } from './interop';
import type { Requests } from './requests';
import { assetQueryOf } from './url-specifiers';

type Kind = Parameters<Load>[2];

interface Parts {
  assets: AssetImports;
  asyncModules: AsyncModules;
  barrels: Pick<Deferral, 'loadAll'>;
  esmMocks: ImportMocks;
  executor: Executor;
  internals: Pick<Internals, 'isLive' | 'registry'>;
  interop: Interop;
  jestFor: JestFor;
  modules: Pick<ModuleStore, 'isNativeEsm'>;
  requests: Requests;
  resolutions: ResolutionCache;
  stock: StockLoader;
}

/** From a specifier to exports. An unmocked file of code goes to our executor, and all else to Jest. */
export class Importer {
  /** Jest's way to a built-in is long, and packages ask for the same few again and again. */
  private readonly builtIns = new Map<string, unknown>();

  constructor(private readonly parts: Parts) {}

  /** This call is on the stack once for each level of an import chain, so it holds little. */
  load(from: string, specifier: string, kind: Kind): unknown {
    const route = this.route(from, specifier, kind);
    if (typeof route === 'function') return route();
    const exports = this.parts.executor.load(route, this.parts.internals.registry(), undefined);
    return this.finish(route, kind, exports);
  }

  /** The request, if it is for the executor. Otherwise a function that gives the exports. */
  private route(from: string, specifier: string, kind: Kind): Request | (() => unknown) {
    const { assets, barrels, esmMocks, internals, modules, requests } = this.parts;
    const isNative = kind === 'native' || (kind === 'import' && modules.isNativeEsm(from));
    const request =
      kind === 'require'
        ? requests.forRequire(from, specifier)
        : requests.forImport(from, specifier, isNative);
    if (kind !== 'require' && esmMocks.has(request)) return () => esmMocks.instance(request);

    const isMocked = requests.isMocked(request);
    requests.trace(request, isMocked);
    const asset = !isMocked && request.resolved.kind === 'missing' && assetQueryOf(specifier);
    if (asset) return () => assets.load(from, asset, kind);
    // mock-fs replaces the file system, so deferred modules must load before it does.
    if (specifier === 'mock-fs') barrels.loadAll();
    const isPlain = !isMocked && internals.isLive();
    if (isPlain && request.resolved.kind === 'code') return request;
    const throughJest = (): unknown =>
      this.finish(request, kind, this.loadThroughJest(request, isMocked, isNative && !isMocked), isMocked);
    // `process` is whatever the global of that name holds now.
    const isConstant = isPlain && request.resolved.kind === 'built-in' && !specifier.endsWith('process');
    return isConstant ? () => getOrInsert(this.builtIns, specifier, throughJest) : throughJest;
  }

  private finish(request: Request, kind: Kind, exports: unknown, isMocked = false): unknown {
    const { assets, asyncModules } = this.parts;
    if (kind === 'require') asyncModules.assertFinished(exports, request.specifier);
    return typeof exports === 'string' && !isMocked ? assets.withComponent(request, exports) : exports;
  }

  private loadThroughJest(
    { from, specifier, resolved }: Request,
    isMocked: boolean,
    isNative: boolean,
  ): unknown {
    const { interop, jestFor, resolutions, stock } = this.parts;
    // Jest's `require` would resolve a native import anew, under other conditions.
    if (isNative && resolved.kind === 'missing') resolutions.resolveOrThrow(from, specifier, true);
    const name = isNative && resolved.kind === 'data' ? resolved.path : specifier;
    if (specifier === '@jest/globals') jestFor(from);
    // Our own helpers need the real module, whatever the test has mocked.
    const isOurs = from.startsWith(BUILD_DIR) && resolved.kind !== 'special';
    const load = (): unknown =>
      isOurs ? stock.requireActual(from, name) : stock.requireModuleOrMock(from, name);
    const exports = resolved.kind === 'data' && !isMocked ? withRealBuiltIns(load) : load();
    if (isMocked && (exports as Exports | undefined)?.__esModule) interop.markEsm(exports as object);
    return exports;
  }
}
