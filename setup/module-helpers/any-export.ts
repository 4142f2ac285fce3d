type Call = (this: unknown, ...args: unknown[]) => unknown;

/** Names that `await`, Jest and pretty-format probe for, and would act on if they found a function. */
const PROBES = new Set(['then', 'toJSON', 'asymmetricMatch', '$$typeof', '_isMockFunction', 'nodeType']);

/**
 * A module whose every export is `call`, and which can itself be called, as `module.exports = fn` can.
 * `listNames` is asked only if something lists the exports, as `export *` does.
 */
export function anyExportCalls(call: Call, listNames: () => string[]): unknown {
  // A bound function has no `prototype` that the proxy would have to report.
  const target = Object.defineProperty(call.bind(undefined), '__esModule', { value: true });
  Reflect.deleteProperty(target, 'name');
  Reflect.deleteProperty(target, 'length');
  const isExport = (key: string | symbol): boolean =>
    typeof key === 'string' && !PROBES.has(key) && !(key in Object.prototype) && !Object.hasOwn(target, key);
  let names: string[] | undefined;

  return new Proxy(target, {
    get: (_, key) => (isExport(key) ? call : Reflect.get(target, key)),
    has: (_, key) => isExport(key) || key in target,
    ownKeys: () => [...new Set([...(names ??= listNames()), ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor: (_, key) =>
      isExport(key)
        ? { value: call, enumerable: true, configurable: true, writable: true }
        : Reflect.getOwnPropertyDescriptor(target, key),
    set: (_, key, value) =>
      Reflect.defineProperty(target, key, { value, enumerable: true, configurable: true, writable: true }),
  });
}
