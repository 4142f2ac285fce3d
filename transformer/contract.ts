// What the transformer promises the runtime and the graph, and what compiled code expects in return.
import type { FileCoverageData } from 'istanbul-lib-coverage';
import type { CompilerOptions } from '../config/tsconfig';

export interface Source {
  /** Absolute. Its extension picks the syntax. */
  path: string;
  /** As on disk: it may have a BOM, a shebang and CRLF. */
  text: string;
}

export interface Settings {
  /**
   * Whose rules the file follows.
   * - `project`: tsc's CommonJS output for `compilerOptions`, with mocks hoisted.
   * - `package`: Node's order and bindings, with the `__esModule` default import that bundlers have.
   * - `node-package`: Node's rules throughout (an `.mjs` file, or `"type": "module"`, in a package).
   */
  rules: 'project' | 'package' | 'node-package';
  /** From the tsconfig that governs the file; undefined when there is none. */
  compilerOptions: CompilerOptions | undefined;
  /** Our runtime will run the code and pass it a `ModuleHost`. Otherwise the code stands alone. */
  hosted: boolean;
  /** Add Istanbul counters, and put them in `__coverage__`. */
  instrument: boolean;
  /** Add Istanbul counters, and publish them in `__JEST_COVERAGE__`. */
  injectCoverage: boolean;
}

export interface Compiled {
  /** The body of a CommonJS module function. */
  code: string;
  /** Builds the source map, as JSON. Undefined when every position is as in the source. */
  map: (() => string) | undefined;
  /** The source has module syntax, so `code` sets `__esModule`. */
  isEsm: boolean;
  /** For hosted code with counters: the file's maps with every count at zero. */
  coverage?: FileCoverageData;
}

/** What can be known of a module from its text alone. It is plain JSON. */
export interface Facts {
  isEsm: boolean;
  /** The specifiers that running it loads, in order, without elided imports and with the JSX runtime. */
  imports: string[];
  /** Those of `imports` whose every name it re-exports, in order. */
  starExports: string[];
  /**
   * `Object.keys` of its exports once it has run, in that order, less the names that `starExports`
   * append. Undefined when the text does not settle them.
   */
  exports: string[] | undefined;
  /** It has a top-level `await`. */
  awaits: boolean;
  /** The first thing that tells running it now from running it later; undefined when nothing does. */
  effect: { line: number; reason: string } | undefined;
}

/** The name under which hosted code finds its `ModuleHost`. */
export const HOST = '__slipstream';

/**
 * Where the sandbox's global object may hold a `DynamicImportHook`. Every compiled `import()` goes
 * through it, hosted or not.
 */
export const DYNAMIC_IMPORT_HOOK = 'jest-slipstream.dynamic-import';
export type DynamicImportHook = (
  specifier: string,
  importer: string,
  load: () => Promise<unknown>,
) => Promise<unknown>;

export type Exports = Record<string, unknown>;

/** One module's link to the runtime. Hosted code keeps plain `require` calls as they were written. */
export interface ModuleHost {
  /**
   * Runs the body of an ES module: an async function if it has a top-level `await`, else a generator.
   * After each run of consecutive imports and re-exports, the body pauses if `blocked` is set:
   * `if (host.blocked) yield;` or `if (host.blocked) await host.blocked;`.
   */
  run(body: (() => Generator<undefined, void>) | (() => Promise<void>)): void;
  /** Set while an import has started and not finished, because something under it awaits. */
  readonly blocked: Promise<void> | undefined;
  /**
   * A static import. Gives `module.exports`, which is the same object once it has finished. Code that only
   * reads names from it may get a stand-in.
   */
  import(specifier: string, readsOnlyNames?: boolean): unknown;
  /** An import that is only re-exported. The module may not run until the result is called. */
  defer(specifier: string): () => unknown;
  /** `export * from`: adds each name but `default` that the exports lack, as a configurable accessor. */
  exportStar(specifier: string): void;
  /** `import()`: consults the hook, else resolves with `toNamespace(module.exports)`. */
  dynamicImport(specifier: unknown, toNamespace: (exports: unknown) => unknown): Promise<unknown>;
  /** Whether these exports are an ES module's or a mock's, rather than those of a CommonJS file. */
  isEsm(exports: unknown): boolean;
  /** `import.meta`. */
  readonly meta: object;
  /** This file's entry in `__coverage__`: `Compiled.coverage` with counts that this sandbox owns. */
  counters(): FileCoverageData;
}
