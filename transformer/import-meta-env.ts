/**
 * An expression that gives Vite's `import.meta.env`: a view of `process.env`, with Vitest's values for the
 * variables that Vite defines. It is text, as it has to run in the sandbox, with our runtime or without.
 */
export const IMPORT_META_ENV = `(() => {
  const env = () => globalThis.process.env;
  const isProduction = () => env().NODE_ENV === "production";
  const defaults = {
    __proto__: null,
    BASE_URL: () => "/",
    MODE: () => "test",
    DEV: () => !isProduction(),
    PROD: isProduction,
    SSR: () => globalThis.document === undefined,
  };
  const isFlag = (key) => key === "DEV" || key === "PROD" || key === "SSR";
  const get = (_, key) => {
    const value = env()[key] ?? defaults[key]?.();
    return isFlag(key) ? !!value : value;
  };
  const set = (_, key, value) => {
    env()[key] = isFlag(key) ? (value ? "1" : "") : value;
    return true;
  };
  return new Proxy({}, {
    get,
    set,
    defineProperty: (_, key, found) => set(_, key, found.get ? found.get() : found.value),
    deleteProperty: (_, key) => delete env()[key],
    has: (_, key) => key in defaults || key in env(),
    ownKeys: () => [...new Set([...Object.keys(env()), ...Object.keys(defaults)])],
    getOwnPropertyDescriptor: (_, key) => key in defaults || Object.hasOwn(env(), key)
      ? { value: get(_, key), writable: true, enumerable: true, configurable: true }
      : undefined,
  });
})()`;
