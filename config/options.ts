import { validateOptions } from './validate-options';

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

export type Options = Required<Omit<SlipstreamOptions, 'tsconfig'>> & Pick<SlipstreamOptions, 'tsconfig'>;

export const DEFAULTS: Options = {
  engine: 'slipstream',
  moduleCache: { maxMB: 256 },
  leaks: 'warn',
  fakeNodeTimers: false,
  shareMocks: false,
  injectCoverage: false,
  lazyBarrels: 'safe',
  typecheck: false,
  fastStyles: true,
  affectedBy: 'module',
  trustedPackages: [],
  extraInputs: {},
};

/** Options travel in `globals`: Jest merges it with a preset's, and hands it to every hook. */
export const OPTIONS_KEY = 'jest-slipstream';

interface JestConfig {
  globals?: Record<string, unknown>;
  transform?: unknown;
}

/** The options that a config sets in `globals`, which is the way for one that is JSON. */
export function optionsInGlobals({ globals }: JestConfig): SlipstreamOptions {
  const options = globals?.[OPTIONS_KEY];
  return options === undefined ? {} : validateOptions(options);
}

/** The options of a Jest project. */
export function optionsOf(config: JestConfig): Options {
  const options = { ...DEFAULTS, ...optionsInGlobals(config) };
  // A preset cannot see the config that names it, so only `withSlipstream` can add the entry.
  if (
    options.engine === 'ts-jest' &&
    config.transform &&
    !JSON.stringify(config.transform).includes('ts-jest')
  ) {
    throw new Error(
      `jest-slipstream: the option "engine" is 'ts-jest', but no "transform" entry names ts-jest. ` +
        String.raw`Add "transform": { "\\.tsx?$": "ts-jest" } to the config, or use withSlipstream.`,
    );
  }
  return options;
}
