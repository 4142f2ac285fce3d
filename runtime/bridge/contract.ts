// What the runtime offers to the helpers in a sandbox. The helpers also work without the runtime.

export interface ModuleCacheStats {
  hits: number;
  misses: number;
  entries: number;
  bytes: number;
}

/** The `Symbol.for` key of the bridge on the sandbox's global object. */
export const BRIDGE_KEY = 'jest-slipstream.bridge';

export interface Bridge {
  readonly rootDir: string;
  readonly testPath: string;
  /** Node's own global object, with the real timers and the fetch classes that jsdom lacks. */
  readonly host: typeof globalThis;
  cacheStats(): ModuleCacheStats;
  /** The `jest` object of a file. */
  jestFor(file: string): typeof jest;
  /** Throws when there is no such module. */
  resolve(from: string, specifier: string): string;
  /** The names that a module's text exports. The module does not run. */
  exportNames(file: string): string[];
  /** A real timer that ends with the test file. Gives the function that cancels it. */
  setRealTimeout(callback: () => void, ms: number): () => void;
  /** Lets this test file share the automock of a module with other files. */
  shareAutomock(from: string, specifier: string): void;
  /** What `factory` returns, or a fresh copy of what it returned to an earlier test file. */
  shareFactory(from: string, specifier: string, factory: () => unknown): unknown;
}
