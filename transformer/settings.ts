// Which rules and options apply to a file of a Jest project.
import path from 'node:path';
import vm from 'node:vm';
import type { Config } from '@jest/types';
import { requireFromJest } from '../config/jest-packages';
import { optionsOf, type Options } from '../config/options';
import { isNodeEsm } from '../config/package-scope';
import { BUILD_DIR, isPackageFile, TYPESCRIPT } from '../config/paths';
import { tsconfigFor } from '../config/tsconfig';
import { getOrInsert } from '../system/get-or-insert';
import type { Settings } from './contract';

type ShouldInstrument = typeof import('@jest/transform').shouldInstrument;

const ignorePatterns = new WeakMap<string[], RegExp>();

/** Whether Node was started with `--experimental-vm-modules`, without which Jest has no native ES modules. */
export const HAS_NATIVE_ESM: boolean = 'SyntheticModule' in vm;

export function isTransformIgnored(
  file: string,
  { transformIgnorePatterns: patterns }: Config.ProjectConfig,
): boolean {
  if (patterns.length === 0) return false;
  return getOrInsert(ignorePatterns, patterns, () => new RegExp(patterns.join('|'))).test(file);
}

/** The one place that decides whose rules a file follows. Only our runtime can link a native ES module. */
export function rulesFor(file: string, config: Config.ProjectConfig, hosted = true): Settings['rules'] {
  const isMarked = (): boolean =>
    isNodeEsm(file) || ['.wasm', ...config.extensionsToTreatAsEsm].includes(path.extname(file));
  if (hosted && HAS_NATIVE_ESM && isMarked()) return 'native';
  // A package that ships TypeScript expects its user's compiler.
  if (!isPackageFile(file) || TYPESCRIPT.test(file)) return 'project';
  if (!isTransformIgnored(file, config) && !file.startsWith(BUILD_DIR)) return 'project';
  return isNodeEsm(file) ? 'node-package' : 'package';
}

/** Whether Jest would count the file as source, rather than as a test, a setup file or a mock. */
function isProjectSource(file: string, config: Config.ProjectConfig): boolean {
  const { shouldInstrument } = requireFromJest<{ shouldInstrument: ShouldInstrument }>('@jest/transform');
  const everything = { collectCoverage: true, collectCoverageFrom: [], coverageProvider: 'babel' as const };
  return shouldInstrument(file, everything, { ...config, coveragePathIgnorePatterns: [] });
}

/** The settings without `--coverage`. */
export function settingsFor(
  file: string,
  config: Config.ProjectConfig,
  options: Options = optionsOf(config),
  hosted = true,
): Settings {
  const base = { hosted, instrument: false, rules: rulesFor(file, config, hosted) };
  if (isPackageFile(file)) {
    return { ...base, compilerOptions: undefined, injectCoverage: false };
  }
  const tsconfig = tsconfigFor(file, { rootDir: config.rootDir, tsconfig: options.tsconfig });
  return {
    ...base,
    compilerOptions: tsconfig?.compilerOptions,
    tsconfig,
    injectCoverage: options.injectCoverage && isProjectSource(file, config),
  };
}
