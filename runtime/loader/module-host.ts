import type { FileCoverageData } from 'istanbul-lib-coverage';
import type { Exports, ModuleHost } from '../../transformer/contract';
import { HAS_NATIVE_ESM } from '../../transformer/settings';
import type { CacheEntry } from '../cache/module-cache';
import type { Module } from '../jest/internals';
import { AsyncModule, type AsyncModules } from './async-modules';
import type { Counters } from './counters';
import type { DynamicImports } from './dynamic-imports';
import { exportGetter, lazyExports, markUninitialized, reexport } from './export-accessors';
import type { Deferral, Load } from './hooks';
import type { ImportMetaOf } from './import-meta';
import type { Interop } from './interop';
import type { Linker } from './linker';
import { ModuleBody } from './module-body';
import type { Tracer } from './tracer';

interface Parts {
  asyncModules: AsyncModules;
  barrels: Pick<Deferral, 'defer' | 'keepDeferred' | 'exportNames' | 'deferCall'>;
  counters: Counters;
  dynamicImports: DynamicImports;
  global: typeof globalThis;
  importMetaOf: ImportMetaOf;
  interop: Interop;
  linker: Linker;
  load: Load;
  Promise: PromiseConstructor;
  tracer: Pick<Tracer, 'marks'>;
}

/** For code from ts-jest, which brings no interop helper to `dynamicImport`. */
function likeTsc(exports: unknown): unknown {
  return (exports as Exports | null | undefined)?.__esModule
    ? exports
    : { ...(exports as object), default: exports };
}

/** What compiled code calls to import and to re-export. Each run of each module has its own. */
export class Host extends ModuleBody implements ModuleHost {
  private importMeta: object | undefined;
  /** CommonJS builds that stand for the ESM builds which Node would have given this module. */
  private dualBuilds: Set<unknown> | undefined;

  constructor(
    private readonly parts: Parts,
    module: Module,
    private readonly entry: CacheEntry,
  ) {
    super(parts, module, entry.plan.settings.rules === 'native');
  }

  link(): void {
    const { asyncModules, global, linker } = this.parts;
    const { id, filename, exports } = this.module;
    const record = this.entry.compiled!.source.record!;
    const guardCycle = (): void => {
      for (const name of linker.closesCycle(id) ? record.lexical : [])
        markUninitialized(exports as object, name, global);
    };
    const linking = linker.link(id, filename, record);
    if (!linking) return guardCycle();
    const imports = new AsyncModule(`an import of ${filename}`);
    asyncModules.follow(imports, linking, linking.then(guardCycle));
    this.waitFor(imports);
  }

  import(specifier: string, readsOnlyNames?: boolean): unknown {
    const deferred = readsOnlyNames && this.parts.barrels.keepDeferred(this.module.filename, specifier);
    if (deferred) return lazyExports(deferred.load);
    const exports = this.parts.load(this.module.filename, specifier, 'import');
    return this.imported(exports, specifier);
  }

  private imported(exports: unknown, specifier: string): unknown {
    this.waitFor(this.parts.asyncModules.of(exports));
    if (this.entry.plan.settings.rules === 'node-package') this.noteDualBuild(specifier, exports);
    return exports;
  }

  defer(specifier: string): () => unknown {
    const deferred = this.parts.barrels.defer(this.module.filename, specifier);
    if (deferred) return deferred.load;
    const exports = this.import(specifier);
    return () => exports;
  }

  exportStar(specifier: string): void {
    const { asyncModules, barrels } = this.parts;
    const target = this.module.exports as object;
    const deferred = barrels.defer(this.module.filename, specifier);
    const names = deferred && barrels.exportNames(deferred.path);
    if (names) return names.forEach((name) => reexport(target, name, deferred.load));
    const exports = this.import(specifier);
    const source = (): unknown => exports;
    const addNames = (): void => {
      for (const name in exports as object) reexport(target, name, source);
    };
    addNames();
    asyncModules.of(exports)?.whenFinished.push(addNames);
  }

  exportCall(
    name: string,
    inputs: Array<() => unknown>,
    call: (...inputs: unknown[]) => unknown,
  ): () => unknown {
    const exports = this.module.exports as Exports;
    const make = (): unknown => call(...inputs.map((input) => input()));
    const deferred = this.parts.barrels.deferCall(this.module, name, make);
    if (deferred) {
      exportGetter(exports, name, deferred);
      return deferred;
    }
    const result = (exports[name] = make());
    return () => result;
  }

  dynamicImport(specifier: unknown, toNamespace = likeTsc, options?: unknown): Promise<unknown> {
    const followsNode = this.entry.plan.settings.rules !== 'project';
    return this.parts.dynamicImports.fromCode(this.module.filename, specifier, {
      isNative: followsNode && HAS_NATIVE_ESM,
      attributes: (options as { with?: object } | undefined)?.with ?? {},
      toNamespace: (exports) => {
        if (followsNode && !HAS_NATIVE_ESM) this.noteDualBuild(String(specifier), exports);
        return toNamespace(exports);
      },
    });
  }

  isEsm(exports: unknown): boolean {
    return this.parts.interop.isEsm(exports, this.isNative) || this.dualBuilds?.has(exports) === true;
  }

  namespaceOf(exports: unknown, view: () => object): object {
    return this.parts.interop.namespaceOf(exports, view);
  }

  get meta(): object {
    return (this.importMeta ??= this.parts.importMetaOf(this.module, this.isNative));
  }

  counters(): FileCoverageData {
    return this.parts.counters.of(this.entry.compiled!.source.coverage!, this.entry.plan.settings);
  }

  marks(): Uint8Array {
    const { version, compiled } = this.entry;
    return this.parts.tracer.marks(version.path, version.hash, compiled!.source.marked!);
  }

  private noteDualBuild(specifier: string, exports: unknown): void {
    if (this.parts.interop.isDualBuild(this.module.filename, specifier, exports))
      (this.dualBuilds ??= new Set()).add(exports);
  }
}
