// The project's own jest-runtime, typed as far as we extend it.
import type { Profiler } from 'node:inspector';
import type { JestEnvironment } from '@jest/environment';
import type { ScriptTransformer, ShouldInstrumentOptions } from '@jest/transform';
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';

export interface JestResolver {
  /** Since Jest 30.5, which also takes a resolver that only `import` can load. */
  hasDistinctAsyncResolver?(): boolean;
  canResolveSync(): boolean;
  _prepareForResolution?(directory: string, specifier: string): { extensions: string[] };
  /** The path of a Haste module. */
  getModule(name: string): string | null;
  getModulePath(from: string, specifier: string): string;
  isCoreModule(specifier: string): boolean;
  getModulePaths(directory: string): string[];
  getGlobalPaths(specifier?: string): string[];
  resolveModule(from: string, specifier: string, options: { conditions: string[] }): string;
  resolveModuleAsync(from: string, specifier: string, options: { conditions: string[] }): Promise<string>;
}

export type RuntimeArguments = [
  config: Config.ProjectConfig,
  environment: JestEnvironment,
  resolver: JestResolver,
  transformer: ScriptTransformer,
  cacheFS: Map<string, string>,
  coverageOptions: ShouldInstrumentOptions,
  testPath: string,
  globalConfig: Config.GlobalConfig,
];

/** What Jest's reporter needs to take V8's counts back to a file's source. */
interface CoveredCode {
  code: string;
  originalCode: string;
  sourceMapPath: string | null;
  wrapperLength: number;
  /** Our compiler wrote some of the code. */
  isCompiled?: boolean;
}

export interface V8Coverage {
  codeTransformResult: CoveredCode | undefined;
  result: Profiler.ScriptCoverage;
}

export interface MockOptions {
  virtual?: boolean;
}

declare class JestRuntime {
  constructor(...args: RuntimeArguments);
  requireModule(from: string, specifier?: string): unknown;
  requireModuleOrMock(from: string, specifier: string): unknown;
  requireInternalModule(from: string, specifier?: string): unknown;
  requireActual(from: string, specifier: string): unknown;
  setMock(from: string, specifier: string, factory: () => unknown, options?: MockOptions): void;
  _generateMock(from: string, specifier: string): unknown;
  resetModules(): void;
  unstable_shouldLoadAsEsm(file: string): boolean;
  unstable_importModule(file: string): Promise<unknown>;
  getSourceMaps(): Map<string, string>;
  getAllCoverageInfoCopy(): unknown;
  getAllV8CoverageInfoCopy(): V8Coverage[];
  teardown(): void;
}

/** Jest's own loader, for what ours leaves to it. */
export type StockLoader = Pick<
  JestRuntime,
  'requireModule' | 'requireModuleOrMock' | 'requireInternalModule' | 'requireActual'
>;

export const StockRuntime = requireFromJest<{ default: typeof JestRuntime }>('jest-runtime').default;
