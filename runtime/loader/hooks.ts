// Where other parts plug into the loader, which imports none of them. `tracer.ts` has one more such place.
import type { Snapshot } from '../../system/snapshot';
import type { ResolvedImport } from '../cache/resolution-cache';
import type { LoaderState, Module, Registry } from '../jest/internals';

/**
 * From a specifier to exports: the one way back to the top of the loader. After an `import`, the exports may belong
 * to a module that has not finished. `native` is an `import` that follows Jest's native ES modules whatever the
 * importer is, and `internal` is a `require` within Jest's own modules.
 */
export type Load = (
  from: string,
  specifier: string,
  kind: 'require' | 'import' | 'native' | 'internal',
) => unknown;

/** The `jest` object of a file. */
export type JestFor = (file: string) => typeof jest;

/** A specifier and where it leads. */
export interface Request {
  from: string;
  specifier: string;
  resolved: ResolvedImport;
  /** The query and the fragment of a URL. Each different suffix gets an instance of its own. */
  suffix: string;
}

/** Mocks that answer `import` and never `require`. */
export interface ImportMocks {
  readonly isEmpty: boolean;
  readonly state: Omit<LoaderState, 'flags'>;
  has(request: Request): boolean;
  instance(request: Request): object;
}

export interface DeferredModule {
  path: string;
  /** Runs the module if it has not run, and gives its exports. */
  load(): unknown;
}

/** Lets a module that has been imported run later, or never. */
export interface Deferral {
  /** For a re-export. Undefined if the module has run already, or has to run now. */
  defer(from: string, specifier: string): DeferredModule | undefined;
  /** For an import of names. Undefined unless the module is deferred already, and may stay so. */
  keepDeferred(from: string, specifier: string): DeferredModule | undefined;
  /** For a pure call in a module that is running. Gives what gives its result, unless the call cannot wait. */
  deferCall(module: Module, name: string, call: () => unknown): (() => unknown) | undefined;
  /** The keys that a module's exports have or will have. Undefined if only running it can tell. */
  exportNames(file: string): string[] | undefined;
  /** A module is about to run. If it was deferred, gives the state to run it in. */
  claim(registry: Registry, file: string): Pick<Snapshot, 'during'> | undefined;
  /** Runs every deferred module, and defers no more. */
  loadAll(): void;
  beforeReset(): void;
  beforeWrite(file: string): void;
}

const never = (): undefined => undefined;

export const NO_DEFERRAL: Deferral = {
  defer: never,
  keepDeferred: never,
  deferCall: never,
  exportNames: never,
  claim: never,
  loadAll: never,
  beforeReset: never,
  beforeWrite: never,
};
