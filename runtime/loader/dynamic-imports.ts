import { DYNAMIC_IMPORT_HOOK, type DynamicImportHook } from '../../transformer/contract';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { Internals } from '../jest/internals';
import type { AsyncModules } from './async-modules';
import type { Load } from './hooks';
import type { Interop } from './interop';
import type { Requests } from './requests';

interface Parts {
  asyncModules: AsyncModules;
  global: typeof globalThis;
  internals: Pick<Internals, 'checkImportAttributes'>;
  interop: Interop;
  load: Load;
  /** The sandbox's own, as it was before any test could replace it. */
  Promise: PromiseConstructor;
  requests: Requests;
  resolutions: ResolutionCache;
}

interface Call {
  isNative: boolean;
  attributes: object;
  toNamespace(exports: unknown): unknown;
}

const HOOK = Symbol.for(DYNAMIC_IMPORT_HOOK);

/** `import()`. */
export class DynamicImports {
  constructor(private readonly parts: Parts) {}

  /** A call that the compiler rewrote. `mockDynamicImports` may answer it, through the hook. */
  fromCode(from: string, specifier: unknown, call: Call): Promise<unknown> {
    const load = (): Promise<unknown> => this.import(from, specifier, call);
    const hook = Reflect.get(this.parts.global, HOOK) as DynamicImportHook | undefined;
    return hook ? hook(String(specifier), from, load) : load();
  }

  /** A call inside `eval` or `new Function`, which reaches V8. */
  async fromEval(from: string, specifier: string): Promise<object> {
    const { asyncModules, interop, load } = this.parts;
    const exports = load(from, specifier, 'native') as object;
    await asyncModules.of(exports)?.finished;
    return interop.isEsm(exports) ? exports : { ...exports, default: exports };
  }

  private import(
    from: string,
    written: unknown,
    { isNative, attributes, toNamespace }: Call,
  ): Promise<unknown> {
    const { asyncModules, internals, load, Promise, requests, resolutions } = this.parts;
    const resolving = isNative && resolutions.isAsync && resolutions.prefetch(from, String(written));
    return Promise.resolve(resolving).then(() => {
      const specifier = `${written}`;
      const resolved = isNative && requests.forImport(from, specifier, true).resolved;
      if (resolved && resolved.kind !== 'missing')
        internals.checkImportAttributes(resolved.path ?? specifier, attributes, from);
      const exports = load(from, specifier, isNative ? 'native' : 'import');
      return asyncModules.of(exports)?.finished.then(() => toNamespace(exports)) ?? toNamespace(exports);
    });
  }
}
