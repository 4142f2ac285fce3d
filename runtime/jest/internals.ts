// All that we use of Jest's private runtime. Each shape that it has had gets one adapter.
import type { Field } from '../../system/snapshot';

export interface Module {
  id: string;
  filename: string;
  path: string;
  exports: unknown;
  loaded: boolean;
  children: Module[];
  isPreloading?: boolean;
  parent?: Module | null;
  main?: Module | null;
  paths?: string[];
  require?: unknown;
}

export type Registry = Map<string, Module>;

export interface LoadOptions {
  isInternalModule?: boolean;
}

export type Execute = (
  module: Module,
  options: LoadOptions | undefined,
  registry: Registry,
  from: string | null,
  specifier: string | undefined,
) => void;

/** The fields that decide what `require` gives. */
export interface LoaderState {
  /** Maps of instances, which `jest.resetModules` empties. */
  registries: Field[];
  /** Maps of what is mocked, which `jest.mock` adds to. */
  tables: Field[];
  flags: Field[];
}

export interface Internals {
  /** Has Jest call `execute` for every module that it would run itself. */
  replaceExecution(execute: Execute): void;
  registry(): Registry;
  internalRegistry(): Registry;
  isIsolated(): boolean;
  /** False after teardown and between tests, when Jest has something to say about a `require`. */
  isLive(): boolean;
  resolve(from: string, specifier: string): string;
  /** The export conditions of `require`, and of a native `import`. */
  cjsConditions: string[];
  esmConditions: string[];
  /** Throws or warns as this Jest does for the attributes of a native `import`. */
  checkImportAttributes(file: string, attributes: object, from: string): void;
  /** The manual mock that a name gets even without `jest.mock`. */
  rootMock(from: string, specifier: string): string | null;
  mayMock(): boolean;
  /** Whether everything is mocked, or the ids of the modules that are, and the paths of the virtual ones. */
  mocks(): { isAutomatic: boolean; ids: Map<string, boolean>; virtual: Map<string, boolean> };
  isMocked(from: string, specifier: string): boolean;
  requireFor(module: Module, options: LoadOptions | undefined): NodeJS.Require;
  jestFor(file: string): typeof jest;
  /** `require.main`. */
  main: Field;
  /** The file that is running, which a manual mock needs to get at the module that it stands for. */
  executing: Field;
  /** Where V8 coverage finds the code that ran. */
  transforms(): Map<string, object>;
  state: LoaderState;
}

/** Whether each field exists. A method is a field too. */
export function hasFields(fields: Field[]): boolean {
  return fields.every(({ owner, name }) => typeof owner === 'object' && owner !== null && name in owner);
}
