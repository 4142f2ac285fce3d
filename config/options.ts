import type { SlipstreamOptions } from './option-types';
import { validateOptions } from './validate-options';

export type { SlipstreamOptions };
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
