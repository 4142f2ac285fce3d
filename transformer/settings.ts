// Which rules and options apply to a file of a Jest project.
import path from 'node:path';
import type { Config } from '@jest/types';
import { requireFromJest } from '../config/jest-packages';
import { optionsOf, type Options } from '../config/options';
import { packageScopeOf } from '../config/package-scope';
import { isPackageFile } from '../config/paths';
import { tsconfigFor } from '../config/tsconfig';
import type { Settings } from './contract';

type ShouldInstrument = typeof import('@jest/transform').shouldInstrument;

const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;

function packageRules(file: string): Settings['rules'] {
  // A package that ships TypeScript expects its user's compiler.
  if (TYPESCRIPT.test(file)) return 'project';
  const isModule =
    file.endsWith('.mjs') ||
    (file.endsWith('.js') && packageScopeOf(path.dirname(file))?.manifest.type === 'module');
  return isModule ? 'node-package' : 'package';
}

/** Whether Jest would count the file as source, rather than as a test, a setup file or a mock. */
function isProjectSource(file: string, config: Config.ProjectConfig): boolean {
  const { shouldInstrument } = requireFromJest<{ shouldInstrument: ShouldInstrument }>('@jest/transform');
  const everything = { collectCoverage: true, collectCoverageFrom: [], coverageProvider: 'babel' as const };
  return shouldInstrument(file, everything, { ...config, coveragePathIgnorePatterns: [] });
}

/** The settings under our runtime and without `--coverage`. */
export function settingsFor(
  file: string,
  config: Config.ProjectConfig,
  options: Options = optionsOf(config),
): Settings {
  const base = { hosted: true, instrument: false };
  if (isPackageFile(file)) {
    return { ...base, rules: packageRules(file), compilerOptions: undefined, injectCoverage: false };
  }
  return {
    ...base,
    rules: 'project',
    compilerOptions: tsconfigFor(file, { rootDir: config.rootDir, tsconfig: options.tsconfig })
      ?.compilerOptions,
    injectCoverage: options.injectCoverage && isProjectSource(file, config),
  };
}
