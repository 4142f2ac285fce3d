// The project's own jest-runtime, typed as far as we extend it.
import type { JestEnvironment } from '@jest/environment';
import type { ScriptTransformer, ShouldInstrumentOptions } from '@jest/transform';
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';
import type { V8Coverage } from '../modules/v8-coverage';

export interface JestResolver {
  /** Since Jest 30.5, which also takes a resolver that only `import` can load. */
  hasDistinctAsyncResolver?(): boolean;
  canResolveSync(): boolean;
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

export interface MockOptions {
  virtual?: boolean;
}

export declare class JestRuntime {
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

export const StockRuntime = requireFromJest<{ default: typeof JestRuntime }>('jest-runtime').default;
