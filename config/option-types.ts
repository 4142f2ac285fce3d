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
  /** Fail the run on a type error in a file that it loaded. */
  typecheck?: boolean;
  /** Index style rules for jsdom's `getComputedStyle`. Default: `true`. */
  fastStyles?: boolean;
  /** Whether an edit affects the tests that loaded its module, or that ran its function. Default: `'module'`. */
  affectedBy?: 'module' | 'function';
  /** Packages whose native addons and processes read no project file, so their tests need not always run. */
  trustedPackages?: string[];
  /** For each glob of test files, globs of further files that those tests depend on, from `rootDir`. */
  extraInputs?: Record<string, string[]>;
}
