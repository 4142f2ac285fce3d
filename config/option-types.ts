export interface SlipstreamOptions {
  /** One tsconfig for every project file, relative to `rootDir`. Default: the one that governs each file. */
  tsconfig?: string;
  /** What compiles TypeScript files. Default: `'slipstream'`. */
  engine?: 'slipstream' | 'ts-jest';
  /** The size of each worker's cache of compiled modules. Default: `{ maxMB: 256 }`. */
  moduleCache?: { maxMB: number } | false;
  /** What to do about a real timer that outlives its test file. Default: `'warn'`. */
  leaks?: 'warn' | 'error' | 'off';
  /** Let fake timers drive `node:timers`, `node:timers/promises` and `AbortSignal.timeout`. */
  fakeNodeTimers?: boolean;
  /** Build each `jest.mock(name)` automock once per worker. */
  shareMocks?: boolean;
  /** Publish each project file's counters in `__JEST_COVERAGE__`. */
  injectCoverage?: boolean;
  /** Which re-exported modules may wait until they are used. Default: `'safe'`. */
  lazyBarrels?: 'safe' | 'all' | false;
}
