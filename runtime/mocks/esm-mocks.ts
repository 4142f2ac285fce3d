import path from 'node:path';
import { isBare } from '../../resolver/jest-resolution';
import { getOrInsert } from '../../system/get-or-insert';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { fieldsOf } from '../../system/snapshot';
import { HAS_NATIVE_ESM } from '../../transformer/settings';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { Internals } from '../jest/internals';
import type { MockOptions } from '../jest/stock-runtime';
import { AsyncModule, type AsyncModules } from '../loader/async-modules';
import type { ImportMocks, Request } from '../loader/hooks';
import type { Interop } from '../loader/interop';
import type { Requests } from '../loader/requests';

interface Parts {
  asyncModules: AsyncModules;
  global: typeof globalThis;
  internals: Pick<Internals, 'isIsolated' | 'registry'>;
  interop: Interop;
  requests: Requests;
  resolutions: ResolutionCache;
}

function keyOf({ from, specifier, resolved }: Request): string {
  if (resolved.path !== undefined) return resolved.path;
  return withRealBuiltIns(() =>
    isBare(specifier) ? specifier.replace(/^node:/, '') : path.resolve(from, '..', specifier),
  );
}

/** `jest.unstable_mockModule`. As under native ESM, these mocks answer `import` and never `require`. */
export class EsmMocks implements ImportMocks {
  readonly state = { registries: fieldsOf(this, 'instances'), tables: fieldsOf(this, 'factories') };
  private readonly factories = new Map<string, () => unknown>();
  private readonly instances = new Map<string, object>();
  /** The instances that an isolated block made, by its registry. */
  private readonly isolated = new WeakMap<object, Map<string, object>>();

  constructor(private readonly parts: Parts) {}

  set(from: string, written: string, factory: () => unknown, options?: MockOptions): void {
    if (typeof factory !== 'function')
      throw new TypeError('`unstable_mockModule` must be passed a mock factory');
    const { requests, resolutions } = this.parts;
    const isMissing = requests.forImport(from, written, HAS_NATIVE_ESM).resolved.kind === 'missing';
    if (isMissing && !options?.virtual && !resolutions.isAsync)
      resolutions.resolveOrThrow(from, written, HAS_NATIVE_ESM);
    for (const key of this.keysOf(from, written)) this.factories.set(key, factory);
  }

  delete(from: string, specifier: string): void {
    for (const key of this.keysOf(from, specifier)) this.factories.delete(key);
  }

  get isEmpty(): boolean {
    return this.factories.size === 0;
  }

  has(request: Request): boolean {
    return this.factories.size > 0 && this.factories.has(keyOf(request));
  }

  instance(request: Request): object {
    const { internals, requests } = this.parts;
    const key = keyOf(request);
    requests.trace(request, true);
    const instances = internals.isIsolated()
      ? getOrInsert(this.isolated, internals.registry(), () => new Map())
      : this.instances;
    return this.instances.get(key) ?? getOrInsert(instances, key, () => this.create(key, request.specifier));
  }

  reset(): void {
    this.instances.clear();
  }

  private create(key: string, specifier: string): object {
    const { asyncModules, global, interop } = this.parts;
    const made = this.factories.get(key)!();
    const exports = Object.defineProperty(new global.Object(), '__esModule', { value: true });
    const fill = (values: unknown): void => {
      for (const [name, value] of Object.entries(values as object)) Reflect.set(exports, name, value);
    };
    if (typeof (made as PromiseLike<unknown> | undefined)?.then !== 'function') fill(made);
    else
      asyncModules.follow(
        new AsyncModule(`the mock of '${specifier}'`),
        exports,
        Promise.resolve(made).then(fill),
      );
    interop.markEsm(exports);
    return exports;
  }

  /** A package may have one file for native importers, and another for the rest. */
  private keysOf(from: string, specifier: string): string[] {
    return [HAS_NATIVE_ESM, false].map((isNative) =>
      keyOf(this.parts.requests.forImport(from, specifier, isNative)),
    );
  }
}
