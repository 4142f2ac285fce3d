import path from 'node:path';
import { isBare } from '../../resolver/jest-resolution';
import { HAS_NATIVE_ESM } from '../../transformer/settings';
import { fieldsOf, type LoaderState } from '../internals/contract';
import type { MockOptions } from '../internals/stock-runtime';
import { AsyncModule } from '../linking/async-modules';
import type { Link } from '../linking/links';
import type { Sandbox } from '../sandbox';

function keyOf(from: string, specifier: string, link: Link): string {
  if (link.path !== undefined) return link.path;
  return isBare(specifier) ? specifier.replace(/^node:/, '') : path.resolve(path.dirname(from), specifier);
}

/** `jest.unstable_mockModule`. As under native ESM, these mocks answer `import` and never `require`. */
export class EsmMocks {
  readonly state: Pick<LoaderState, 'registries' | 'tables'> = {
    registries: fieldsOf(this, 'instances'),
    tables: fieldsOf(this, 'factories'),
  };
  private readonly factories = new Map<string, () => unknown>();
  private readonly instances = new Map<string, object>();
  private readonly isolated = new WeakMap<object, Map<string, object>>();

  constructor(private readonly sandbox: Sandbox) {}

  set(from: string, specifier: string, factory: () => unknown, options?: MockOptions): void {
    if (typeof factory !== 'function')
      throw new TypeError('`unstable_mockModule` must be passed a mock factory');
    const isMissing = this.sandbox.importer.locate(from, specifier, HAS_NATIVE_ESM).link.kind === 'missing';
    // For Jest's own error.
    if (isMissing && !options?.virtual && !this.sandbox.run.hasAsyncResolver)
      this.sandbox.internals.resolve(from, specifier);
    for (const key of this.keysOf(from, specifier)) this.factories.set(key, factory);
  }

  delete(from: string, specifier: string): void {
    for (const key of this.keysOf(from, specifier)) this.factories.delete(key);
  }

  get isEmpty(): boolean {
    return this.factories.size === 0;
  }

  has(from: string, specifier: string, link: Link): boolean {
    return this.factories.size > 0 && this.factories.has(keyOf(from, specifier, link));
  }

  instance(from: string, specifier: string, link: Link): object {
    const { asyncModules, esModules, global, importer, internals } = this.sandbox;
    const key = keyOf(from, specifier, link);
    importer.note(from, specifier, link, true);
    // What an isolated block makes ends with it, though it sees the mocks that were made before.
    const registry = internals.registry();
    if (internals.isIsolated() && !this.isolated.has(registry)) this.isolated.set(registry, new Map());
    const instances = this.isolated.get(registry) ?? this.instances;
    let exports = instances.get(key) ?? this.instances.get(key);
    if (exports) return exports;

    const made = this.factories.get(key)!();
    exports = Object.defineProperty(new global.Object(), '__esModule', { value: true });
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
    esModules.add(exports);
    instances.set(key, exports);
    return exports;
  }

  reset(): void {
    this.instances.clear();
  }

  /** A package may have one file for native importers, and another for the rest. */
  private keysOf(from: string, request: string): string[] {
    return [HAS_NATIVE_ESM, false].map((isNative) => {
      const { specifier, link } = this.sandbox.importer.locate(from, request, isNative);
      return keyOf(from, specifier, link);
    });
  }
}
