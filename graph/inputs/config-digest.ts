// What in Jest's config bears on verdicts.
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { optionsOf } from '../../config/options';
import { BUILD_DIR } from '../../config/paths';

/** These choose tests or shape reports. Any other option counts, those of a future Jest included. */
const INERT = new Set([
  'cache',
  'cacheDirectory',
  'collectCoverage',
  'collectCoverageFrom',
  'coverageDirectory',
  'coveragePathIgnorePatterns',
  'coverageProvider',
  'coverageReporters',
  'cwd',
  'dependencyExtractor',
  'detectOpenHandles',
  'displayName',
  'filter',
  'forceCoverageMatch',
  'id',
  'openHandlesTimeout',
  'prettierPath',
  'reporters',
  'silent',
  'skipFilter',
  'slowTestThreshold',
  'testLocationInResults',
  'testMatch',
  'testPathIgnorePatterns',
  'testRegex',
  'verbose',
  'watchPathIgnorePatterns',
]);

const GLOBAL = ['globalSetup', 'globalTeardown', 'maxConcurrency', 'randomize', 'testTimeout'] as const;

/** Patterns on Windows have each separator escaped. */
const slashed = (text: string): string => (path.sep === '/' ? text : text.replace(/\\+/g, '/'));

/** The same on any machine, wherever the project and its packages are. */
export function configDigest(config: Config.ProjectConfig, globalConfig: Config.GlobalConfig): string {
  function portable(_: string, value: unknown): unknown {
    if (value instanceof RegExp || typeof value === 'function') return String(value);
    if (typeof value !== 'string') return value;
    const text = slashed(value)
      .replaceAll(slashed(BUILD_DIR), '<slipstream>/')
      .replaceAll(slashed(globalConfig.rootDir), '<rootDir>');
    return path.isAbsolute(text) ? text.replace(/^.*?\/node_modules\//s, '<packages>/') : text;
  }
  const options = Object.entries(config).filter(([name, value]) => !INERT.has(name) && value !== undefined);
  return contentHash(JSON.stringify([options, GLOBAL.map((name) => globalConfig[name])], portable));
}

/** The modules that Jest loads outside the sandbox for this project. */
export function pluginsOf(config: Config.ProjectConfig, globalConfig: Config.GlobalConfig): string[] {
  const files = [
    globalConfig.globalSetup,
    globalConfig.globalTeardown,
    config.globalSetup,
    config.globalTeardown,
    config.haste.hasteImplModulePath,
    config.haste.hasteMapModulePath,
    config.resolver,
    config.runner,
    config.runtime,
    config.snapshotResolver,
    config.testEnvironment,
    config.testRunner,
    ...config.transform.map(([, file]) => file),
  ];
  return [...new Set(files.filter((file) => typeof file === 'string'))].filter((file) => !isOwnFile(file));
}

/** Our build's id stands for all of these. */
export function isOwnFile(file: string): boolean {
  return file.startsWith(BUILD_DIR) && file.endsWith('.js');
}

const TS_JEST = `${path.sep}ts-jest${path.sep}`;

/** ts-jest checks types, so under it a test can fail because of a file that never runs. */
export function checksTypes(config: Config.ProjectConfig): boolean {
  return (
    optionsOf(config).engine === 'ts-jest' || config.transform.some(([, file]) => file.includes(TS_JEST))
  );
}
