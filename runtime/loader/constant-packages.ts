// Packages that spend long building tables of constant data. Each runs once in a worker, outside any sandbox,
// and every test file gets a copy of its own of whatever it reads.
import path from 'node:path';
import { packageScopeOf } from '../../config/package-scope';
import { getOrInsert } from '../../system/get-or-insert';

/** The versions whose exports are known to be plain objects, arrays, and functions that only read those. */
const VERSIONS = new Map([['aria-query', /^5\./]]);

export interface ConstantPackage {
  exports: unknown;
  /** Every file that ran. */
  files: string[];
}

const loadedByState = new WeakMap<object, Map<string, ConstantPackage | null>>();

export const mayBeConstant = (specifier: string): boolean => VERSIONS.has(specifier);

function load(name: string, file: string): ConstantPackage | null {
  const scope = packageScopeOf(path.dirname(file));
  if (scope?.manifest.name !== name || !VERSIONS.get(name)!.test(scope.manifest.version ?? '')) return null;
  const before = new Set(Object.keys(require.cache));
  if (before.has(file)) return null;
  const exports: unknown = require(file);
  const files = Object.keys(require.cache).filter((each) => !before.has(each));
  // Node must not answer from its own cache once the disk has changed.
  for (const each of files) delete require.cache[each];
  return { exports, files };
}

/** `state` is the state of the disk. Null for a version that is not known. */
export function constantPackage(name: string, file: string, state: object): ConstantPackage | null {
  return getOrInsert(
    getOrInsert(loadedByState, state, () => new Map()),
    file,
    () => load(name, file),
  );
}

/** Copies a value into a sandbox. A function's copy hands out only copies, so the original is never reached. */
export function copyInto({ Array, Object: { prototype } }: typeof globalThis, exports: unknown): unknown {
  const copies = new WeakMap<object, object>();
  const toCallback = (value: unknown): unknown =>
    typeof value !== 'function'
      ? value
      : function (this: unknown, ...args: unknown[]): unknown {
          return value.apply(this, args.map(copy));
        };

  function copy(value: unknown): unknown {
    if (typeof value === 'function')
      return getOrInsert(
        copies,
        value,
        () =>
          (...args: unknown[]) =>
            copy(value(...args.map(toCallback))),
      );
    if (typeof value !== 'object' || value === null) return value;
    const known = copies.get(value);
    if (known) return known;
    const result = (Array.isArray(value) ? Array.of() : Object.create(prototype)) as Record<
      PropertyKey,
      unknown
    >;
    copies.set(value, result);
    const original = value as typeof result;
    for (const key of Object.keys(original)) result[key] = copy(original[key]);
    for (const key of ['__esModule', Symbol.iterator])
      if (Object.hasOwn(original, key)) Object.defineProperty(result, key, { value: copy(original[key]) });
    return result;
  }
  return copy(exports);
}
