// Who turns a file into code, and under which settings.
import path from 'node:path';
import type { ShouldInstrumentOptions } from '@jest/transform';
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';
import { optionsOf, type Options } from '../../config/options';
import { isNodeEsm } from '../../config/package-scope';
import { TRANSFORMER } from '../../config/parts';
import { isPackageFile } from '../../config/paths';
import { contentHash } from '../../system/content-hash';
import { getOrInsert } from '../../system/get-or-insert';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { isAsset } from '../../transformer/assets';
import { settingsKey } from '../../transformer/cache-key';
import type { Settings } from '../../transformer/contract';
import { HAS_NATIVE_ESM, isTransformIgnored, rulesFor, settingsFor } from '../../transformer/settings';
import { isDeclaredPure } from './side-effects';

export interface CompilePlan {
  /**
   * - `compile`: our transformer.
   * - `foreign`: the user's transformer, through Jest.
   * - `plain`: as it is, unless it turns out to be an ES module, to call `import()` or to be a barrel.
   * - `asset`: a stand-in.
   * - `wasm`: an ES module that instantiates it.
   * - `raw`: as it is, always. Jest's own modules and data files.
   */
  route: 'compile' | 'foreign' | 'plain' | 'asset' | 'wasm' | 'raw';
  settings: Settings;
  /** The project was set up for Jest to load the file as a native ES module, with Node's flag or without. */
  acceptsEsm: boolean;
  /** The file's package, or the user, declares that its effects need not keep a barrel from deferring it. */
  isTrusted: boolean;
  /** If the code is a compiled CommonJS barrel, its re-exports are handed to the runtime. */
  rewritesBarrel: boolean;
  /** Equal for plans that give equal code. */
  key: string;
}

const NEEDS_COMPILING = /\.(?:[cm]?ts|[jt]sx)$/;
const DATA = /\.(?:json|node)$/;

/** A plan's key is part of thousands of keys in the disk cache. */
const shortKeys = new Map<string, string>();
const shorten = (key: string): string => contentHash(key).slice(0, 12);

export const RAW_PLAN: CompilePlan = {
  route: 'raw',
  settings: {
    rules: 'package',
    compilerOptions: undefined,
    hosted: true,
    instrument: false,
    injectCoverage: false,
  },
  acceptsEsm: false,
  isTrusted: false,
  rewritesBarrel: false,
  key: 'raw',
};

export class Planner {
  readonly options: Options;
  private readonly nativeFiles = new Map<string, boolean>();
  private readonly transforms: Array<{ pattern: RegExp; isOurs: boolean }>;

  constructor(
    private readonly config: Config.ProjectConfig,
    private readonly coverage: ShouldInstrumentOptions,
  ) {
    this.transforms = config.transform.map(([pattern, file]) => ({
      pattern: new RegExp(pattern),
      isOurs: file === TRANSFORMER,
    }));
    this.options = {
      ...optionsOf(config),
      ...config.transform.find(([, file]) => file === TRANSFORMER)?.[2],
    };
  }

  planFor(file: string): CompilePlan {
    if (DATA.test(file)) return RAW_PLAN;
    const { affectedBy, lazyBarrels } = this.options;
    const settings = { ...settingsFor(file, this.config, this.options), instrument: this.isCounted(file) };
    const route = this.routeFor(file, settings);
    settings.marks = affectedBy === 'function' && route === 'compile' && !isPackageFile(file);
    const isTrusted = isPackageFile(file)
      ? lazyBarrels !== false && isDeclaredPure(file)
      : lazyBarrels === 'all';
    // V8's counts are mapped by the other transformer's map, which knows nothing of a rewrite.
    const rewritesBarrel = route === 'foreign' ? lazyBarrels !== false && !this.countsWith('v8') : isTrusted;
    const acceptsEsm =
      settings.rules === 'native' || this.config.extensionsToTreatAsEsm.includes(path.extname(file));
    return {
      route,
      settings,
      acceptsEsm,
      isTrusted,
      rewritesBarrel,
      key: getOrInsert(
        shortKeys,
        `${route} ${isTrusted} ${rewritesBarrel} ${settingsKey(settings)}`,
        shorten,
      ),
    };
  }

  isNativeEsm(file: string): boolean {
    return (
      HAS_NATIVE_ESM &&
      getOrInsert(this.nativeFiles, file, () =>
        withRealBuiltIns(() => rulesFor(file, this.config) === 'native'),
      )
    );
  }

  private countsWith(provider: 'babel' | 'v8'): boolean {
    return this.coverage.collectCoverage && this.coverage.coverageProvider === provider;
  }

  private isCounted(file: string): boolean {
    if (!this.countsWith('babel')) return false;
    const { shouldInstrument } = requireFromJest<typeof import('@jest/transform')>('@jest/transform');
    return shouldInstrument(file, this.coverage, this.config);
  }

  private routeFor(file: string, { rules, instrument }: Settings): CompilePlan['route'] {
    const claim = isTransformIgnored(file, this.config)
      ? undefined
      : this.transforms.find(({ pattern }) => pattern.test(file));
    if (claim && !claim.isOurs) return 'foreign';
    if (isAsset(file)) return 'asset';
    if (file.endsWith('.wasm')) return 'wasm';
    if (claim && !isPackageFile(file)) return 'compile';
    if (instrument || NEEDS_COMPILING.test(file)) {
      return this.transforms.some(({ isOurs }) => isOurs) ? 'compile' : 'foreign';
    }
    return rules === 'native' || (isPackageFile(file) && isNodeEsm(file)) ? 'compile' : 'plain';
  }
}
