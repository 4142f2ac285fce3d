// Bytecode for what Node loads outside the sandbox: Jest itself, jsdom, transformers and our own code.
import inspector from 'node:inspector';
import Module from 'node:module';
import os from 'node:os';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import { attempt } from '../system/attempt';
import { contentHash } from '../system/content-hash';
import { DirectoryListings } from '../system/directory-listings';
import { PackStore } from '../system/pack-store';
import { withRealBuiltIns } from '../system/real-built-ins';
import { isPackageFile } from './paths';

/** The private members of Node's CommonJS loader that tools have long relied on. */
interface Loader {
  enableCompileCache?(directory: string): unknown;
  _extensions: NodeJS.RequireExtensions;
  _resolveFilename(
    specifier: string,
    parent?: NodeJS.Module | null,
    isMain?: boolean,
    options?: object,
  ): string;
  prototype: { _compile(this: NodeJS.Module, text: string, file: string, format?: string): unknown };
}

const loader = Module as unknown as Loader;
const HASH_LENGTH = 40;
/** A type in a JSDoc comment is left out. */
const IMPORT_CALL = /(?<![\w$.]|@\w+ \{)import(?=\s*\()/g;
/** A call in a string counts in a file that can run strings. */
const RUNS_TEXT = /(?<![\w$])(?:eval\s*[()]|(?:Async)?Function\s*\()/;
/** A smaller file gains too little from bytecode for a closer look. */
const LARGE = 500_000;
let isEnabled = false;

/** The project's `cacheDirectory` is not known yet, so this goes by a variable, or else by Jest's default. */
function cacheFolder(): string {
  const usual = path.join(os.tmpdir(), process.getuid ? `jest_${process.getuid().toString(36)}` : 'jest');
  return path.resolve(process.env.SLIPSTREAM_COMPILE_CACHE || usual, 'slipstream', `node-${process.version}`);
}

function requireFor(module: NodeJS.Module): NodeJS.Require {
  const resolve = (specifier: string, options?: object): string =>
    loader._resolveFilename(specifier, module, false, options);
  resolve.paths = (specifier: string) => Module.createRequire(module.filename).resolve.paths(specifier);
  const { main, cache } = require;
  return Object.assign((specifier: string): unknown => module.require(specifier), {
    resolve,
    main,
    cache,
    extensions: loader._extensions,
  });
}

const wrap = (text: string): string =>
  `(function (exports, require, module, __filename, __dirname) {\n${text}\n})`;

/** A script that is made from bytecode cannot call `import()`. Compilers, such as TypeScript, only speak of it. */
function mayImport(text: string): boolean {
  // This is a syntax error anywhere but in a string, a comment or a pattern.
  const spoilt = text.replace(IMPORT_CALL, 'import@');
  if (spoilt.length === text.length) return false;
  return text.length < LARGE || RUNS_TEXT.test(text) || !attempt(() => new vm.Script(wrap(spoilt)));
}

function cacheBytecode(store: PackStore): void {
  const unsaved: Array<{ file: string; hash: string; script: vm.Script }> = [];
  const { _compile: compile } = loader.prototype;

  function scriptOf(text: string, file: string): vm.Script | undefined {
    // V8 itself compares only the length of the text.
    const hash = contentHash(v8.cachedDataVersionTag() + text);
    const stored = store.get(file);
    const cachedData =
      stored?.toString('latin1', 0, HASH_LENGTH) === hash ? stored.subarray(HASH_LENGTH) : undefined;
    if (cachedData?.length === 0) return undefined;
    // No bytecode says that the file is left to Node.
    if (!cachedData && mayImport(text)) return void store.set(file, Buffer.from(hash));
    try {
      const script = new vm.Script(wrap(text), { filename: file, lineOffset: -1, cachedData });
      if (script.cachedDataRejected !== false) unsaved.push({ file, hash, script });
      return script;
    } catch {
      // Node knows what to do with a shebang, module syntax or a syntax error.
      return undefined;
    }
  }

  loader.prototype._compile = function (text, file, format) {
    const script = format !== 'module' && isPackageFile(file) && withRealBuiltIns(() => scriptOf(text, file));
    if (!script) return compile.call(this, text, file, format);
    const body = script.runInThisContext() as (...args: unknown[]) => unknown;
    return body.call(this.exports, this.exports, requireFor(this), this, file, path.dirname(file));
  };
  process.once('exit', () =>
    withRealBuiltIns(() => {
      for (const { file, hash, script } of unsaved)
        store.set(file, Buffer.concat([Buffer.from(hash), script.createCachedData()]));
      store.save();
    }),
  );
}

/** jsdom alone has thousands of relative imports. */
function resolveFromListings(): void {
  const listings = new DirectoryListings();
  const { _resolveFilename: resolve } = loader;
  loader._resolveFilename = function (specifier, parent, isMain, options) {
    const isWithinPackage =
      !options && /^\.\.?\//.test(specifier) && parent?.filename && isPackageFile(parent.filename);
    const found =
      isWithinPackage &&
      withRealBuiltIns(() =>
        listings.resolve(path.dirname(parent.filename), specifier, Object.keys(loader._extensions)),
      );
    return found || resolve.call(this, specifier, parent, isMain, options);
  };
}

/** Does nothing inside a sandbox, under a debugger, or with `--no-cache`. */
export function enableCompileCache(): void {
  if (isEnabled || Symbol.for('jest-native-promise') in globalThis) return;
  isEnabled = true;
  const isObserved =
    process.env.NODE_V8_COVERAGE ||
    process.sourceMapsEnabled ||
    (process.features.inspector && inspector.url());
  if (
    isObserved ||
    process.env.SLIPSTREAM_COMPILE_CACHE === 'off' ||
    process.versions.pnp ||
    process.argv.some((argument) => /^--(?:no-cache|cache=false|clear-?cache)$/i.test(argument))
  )
    return;
  if (loader.enableCompileCache) return void loader.enableCompileCache(cacheFolder());
  cacheBytecode(new PackStore(cacheFolder()));
  resolveFromListings();
}
