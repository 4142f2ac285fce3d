// Objects and properties that stand for another module's exports, which may not exist yet.
import type { Exports } from '../../transformer/contract';
import { getOrInsert } from '../../system/get-or-insert';

type Setter = (this: object, value: unknown) => void;

/** A barrel has thousands of names in each sandbox, and a setter needs to know only its name. */
const setters = new Map<string, Setter>();

const setterOf = (name: string): Setter => getOrInsert(setters, name, newSetter);

const newSetter = (name: string): Setter =>
  function (value) {
    Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
  };

/** jest.spyOn redefines the property, so it has to stay configurable. */
export function exportGetter(target: object, name: string, get: () => unknown): void {
  Object.defineProperty(target, name, { configurable: true, enumerable: true, get, set: setterOf(name) });
}

/** One name of an `export *`. */
export function reexport(target: object, name: string, source: () => unknown): void {
  if (name === 'default' || name === '__esModule' || Object.hasOwn(target, name)) return;
  exportGetter(target, name, () => (source() as Exports)[name]);
}

/** Makes an export throw, as a `let` or `const` does, until its module assigns it. */
export function markUninitialized(exports: object, name: string, global: typeof globalThis): void {
  if ((exports as Exports)[name] !== undefined) return;
  Object.defineProperty(exports, name, {
    get() {
      throw new global.ReferenceError(`Cannot access '${name}' before initialization`);
    },
    set: setterOf(name),
  });
}

/** A native namespace object has its keys in order, those of `export *` too, and says what it is. */
export function asNamespace(exports: object): object {
  if (Symbol.toStringTag in exports) return exports;
  for (const name of Object.keys(exports).sort()) {
    const descriptor = Object.getOwnPropertyDescriptor(exports, name)!;
    if (Reflect.deleteProperty(exports, name)) Object.defineProperty(exports, name, descriptor);
  }
  Reflect.defineProperty(exports, Symbol.toStringTag, { value: 'Module' });
  return exports;
}

/** A view of CommonJS exports that calls itself a module, though the exports do not. */
export const tagged = (view: object): object =>
  new Proxy(view, { get: (_, key) => (key === Symbol.toStringTag ? 'Module' : Reflect.get(view, key)) });

const LOAD = Symbol('load');

const UNLOADED = new Proxy(
  {},
  {
    get(_, name: string, object: { [LOAD](): Exports }): unknown {
      const exports = object[LOAD]();
      Object.setPrototypeOf(object, exports);
      return exports[name];
    },
  },
);

/** Loads the exports at the first read, and inherits from them after that, which is as fast as they are. */
export function lazyExports(load: () => unknown): object {
  return { __proto__: UNLOADED, [LOAD]: load };
}
