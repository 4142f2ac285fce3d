import path from 'node:path';
import { isBare } from '../../resolver/jest-resolution';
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

  constructor(private readonly sandbox: Sandbox) {}

  set(from: string, specifier: string, factory: () => unknown, options?: MockOptions): void {
    if (typeof factory !== 'function')
      throw new TypeError('`unstable_mockModule` must be passed a mock factory');
    const link = this.sandbox.links.get(from, specifier);
    // For Jest's own error.
    if (link.kind === 'missing' && !options?.virtual) this.sandbox.internals.resolve(from, specifier);
    this.factories.set(keyOf(from, specifier, link), factory);
  }

  delete(from: string, specifier: string): void {
    this.factories.delete(keyOf(from, specifier, this.sandbox.links.get(from, specifier)));
  }

  get isEmpty(): boolean {
    return this.factories.size === 0;
  }

  has(from: string, specifier: string, link: Link): boolean {
    return this.factories.size > 0 && this.factories.has(keyOf(from, specifier, link));
  }

  instance(from: string, specifier: string, link: Link): object {
    const { asyncModules, esModules, global, importer } = this.sandbox;
    const key = keyOf(from, specifier, link);
    importer.note(from, specifier, link, true);
    let exports = this.instances.get(key);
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
    this.instances.set(key, exports);
    return exports;
  }

  reset(): void {
    this.instances.clear();
  }
}
