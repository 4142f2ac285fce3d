// What the transformer promises the runtime and the graph, and what compiled code expects in return.
import type { FileCoverageData } from 'istanbul-lib-coverage';
import type { CompilerOptions, Tsconfig } from '../config/tsconfig';

export interface Source {
  /** Absolute. Its extension picks the syntax. */
  path: string;
  /** As on disk: it may have a BOM, a shebang and CRLF. */
  text: string;
}

export interface Settings {
  /**
   * Whose rules the file follows.
   * - `native`: Jest's native ES modules, with mocks hoisted. Only under `--experimental-vm-modules`.
   * - `project`: tsc's CommonJS output for `compilerOptions`, with mocks hoisted.
   * - `package`: Node's order and bindings, with the `__esModule` default import that bundlers have.
   * - `node-package`: Node's rules throughout (an `.mjs` file, or `"type": "module"`, in a package).
   */
  rules: 'native' | 'project' | 'package' | 'node-package';
  /** From the tsconfig that governs the file; undefined when there is none. */
  compilerOptions: CompilerOptions | undefined;
  /** That tsconfig, which says where the declarations of other files are. */
  tsconfig?: Tsconfig;
  /** Our runtime will run the code and pass it a `ModuleHost`. Otherwise the code stands alone. */
  hosted: boolean;
  /** Add Istanbul counters, and put them in `__coverage__`. */
  instrument: boolean;
  /** Add Istanbul counters, and publish them in `__JEST_COVERAGE__`. */
  injectCoverage: boolean;
  /** The runtime compiles it with `compileWithMarks`, so that each function notes that it ran. */
  marks?: boolean;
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
  /** For a native ES module. */
  record?: ModuleRecord;
}

/** What linking needs to know of a native ES module, after ECMA-262's Source Text Module Record. */
export interface ModuleRecord {
  /** In order. `names` are those that the other module must export. */
  requests: Array<{ specifier: string; names: string[]; attributes: Record<string, string> }>;
  /** Each name with its variable, or with the name that it has in the module that it comes from. */
  exports: Array<[name: string, binding: string, specifier?: string]>;
  starExports: string[];
  /** The exports that cannot be read before their declaration has run. */
  lexical: string[];
  /** The module's mocks decide where its imports lead, so it cannot be linked before it starts. */
  hoistsMocks: boolean;
}

/** What can be known of a module from its text alone. Facts are plain JSON. */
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
  /** The module has a top-level `await`. */
  awaits: boolean;
  /** The first thing that tells running it now from running it later; undefined when nothing does. */
  effect: { line?: number; reason: string } | undefined;
  /** The text was another transformer's output, so the file itself does not settle these facts. */
  isOfOutput?: true;
  /** A native ES module is linked even if it never runs. */
  record?: ModuleRecord;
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

/** What stands for the keyword of `import()` in compiled code. The name is as long as the keyword, so that nothing moves. */
export const DYNAMIC_IMPORT = '$mport';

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
  /** Links a native ES module and all that it imports. Its mocks are in place, and no import has run. */
  link(): void;
  /**
   * A static import. Gives `module.exports`, which is the same object once it has finished. Code that only
   * reads names from it may get a stand-in.
   */
  import(specifier: string, readsOnlyNames?: boolean): unknown;
  /** An import that is only re-exported. The module may not run until the result is called. */
  defer(specifier: string): () => unknown;
  /** `export * from`: adds each name but `default` that the exports lack, as a configurable accessor. */
  exportStar(specifier: string): void;
  /**
   * Exports what a pure call makes of earlier such exports, and gives a function that gives it. The call may not
   * be made until then.
   */
  exportCall(
    name: string,
    inputs: Array<() => unknown>,
    call: (...inputs: unknown[]) => unknown,
  ): () => unknown;
  /** `import()`: consults the hook, else resolves with `toNamespace(module.exports)`. */
  dynamicImport(
    specifier: unknown,
    toNamespace: (exports: unknown) => unknown,
    options?: unknown,
  ): Promise<unknown>;
  /** Whether these exports are an ES module's or a mock's, rather than those of a CommonJS file. */
  isEsm(exports: unknown): boolean;
  /** The one namespace object that native modules get for these exports. `view` makes it for CommonJS. */
  namespaceOf(exports: unknown, view: () => object): object;
  /** `import.meta`. */
  readonly meta: object;
  /** This file's entry in `__coverage__`: `Compiled.coverage` with counts that this sandbox owns. */
  counters(): FileCoverageData;
  /** For code with marks: the flags that its functions set when they run. */
  marks(): Uint8Array;
}
