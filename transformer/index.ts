// The transformer as Jest calls it. Our runtime compiles modules itself, so this serves other runtimes,
// globalSetup, and the coverage of files that no test loads.
import path from 'node:path';
import type { SyncTransformer, TransformedSource, TransformOptions } from '@jest/transform';
import { contentHash } from '../system/content-hash';
import { enableCompileCache } from '../config/compile-cache';
import { optionsOf, type Options, type SlipstreamOptions } from '../config/options';
import { BUILD_DIR, TYPESCRIPT } from '../config/paths';
import { withRealBuiltIns } from '../system/real-built-ins';
import { chooseTsconfig, forgetTsconfigs, tsconfigsChanged } from '../config/tsconfig';
import { validateOptions } from '../config/validate-options';
import { compileAsset, isAsset } from './assets';
import { cacheKey, withInputStates } from './cache-key';
import type { Settings, Source } from './contract';
import { currentInputs } from './declarations/input-lists';
import { during } from './declarations/inputs';
import { settingsFor } from './settings';

const OUTSIDE_RESOLVER = path.join(BUILD_DIR, 'resolver', 'outside-sandbox.js');
const PROLOGUE = /^(?:#![^\n]*\n)?(?:(?:\s|\/\/[^\n]*\n|\/\*(?:(?!\*\/)[^])*\*\/)*(['"])use strict\1)?/;

/** Node loads globalSetup, environments and reporters. Only a sandbox says whether a module is internal. */
const isOutsideSandbox = (context: TransformOptions): boolean =>
  !('isInternalModule' in context) && !context.instrument;

const diskStates = new WeakMap<object, object>();

/** Jest makes a `cacheFS` for each test file, so tsconfigs and declarations are checked once per test file. */
function diskStateOf({ cacheFS }: TransformOptions): object {
  if (!cacheFS) return {};
  if (!diskStates.has(cacheFS)) {
    diskStates.set(cacheFS, {});
    if (tsconfigsChanged()) forgetTsconfigs();
  }
  return diskStates.get(cacheFS)!;
}

function standaloneSettings(file: string, context: TransformOptions, options: Options): Settings {
  chooseTsconfig({ rootDir: context.config.rootDir, tsconfig: options.tsconfig });
  const settings = settingsFor(file, context.config, options, false);
  const injectCoverage = settings.injectCoverage && !isOutsideSandbox(context);
  return { ...settings, instrument: context.instrument, injectCoverage };
}

/** Gives the module a `require` that knows tsconfig. The directive has to stay first, and lines stay put. */
function withOurResolution(code: string, { config }: TransformOptions, options: Options): string {
  const project = JSON.stringify({ rootDir: config.rootDir, tsconfig: options.tsconfig });
  const swap = `require = require(${JSON.stringify(OUTSIDE_RESOLVER)}).requireFor(module, require, ${project});`;
  return code.replace(PROLOGUE, (start) => `${start};${swap}`);
}

function transform(
  text: string,
  file: string,
  context: TransformOptions,
  options: Options,
): TransformedSource {
  if (file.startsWith(BUILD_DIR)) return { code: text };
  if (isAsset(file)) return { code: compileAsset(file) };

  const { compile, compileToEsm } = require('./compile') as typeof import('./compile');
  const settings = standaloneSettings(file, context, options);
  const compiled = (context.supportsStaticESM ? compileToEsm : compile)({ path: file, text }, settings);
  const code = isOutsideSandbox(context) ? withOurResolution(compiled.code, context, options) : compiled.code;
  const map = compiled.map?.();
  if (!map) return { code };
  // A debugger reads the comment; Jest reads `map`.
  const url = `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString('base64')}`;
  return { code: `${code}\n//# sourceMappingURL=${url}`, map };
}

/** Asks other files what compiling this one will ask them. */
function askAsCompilerWill(source: Source, settings: Settings): void {
  const { moduleShape } = require('./module-shape') as typeof import('./module-shape');
  const { parse } = require('./parse') as typeof import('./parse');
  try {
    moduleShape(parse(source), settings);
  } catch {
    // Compiling the file reports the error.
  }
}

function keyFor(source: Source, context: TransformOptions, options: Options): string {
  const diskState = diskStateOf(context);
  const where = isOutsideSandbox(context) ? [context.config.rootDir, options.tsconfig] : 'sandbox';
  const variant = JSON.stringify([Boolean(context.supportsStaticESM), where]);
  const settings = standaloneSettings(source.path, context, options);
  const key = cacheKey(source.path, contentHash(source.text), settings, variant);
  if (!TYPESCRIPT.test(source.path)) return key;
  const list = path.join(context.config.cacheDirectory, 'slipstream', `${key}.inputs`);
  return withInputStates(
    key,
    currentInputs(list, diskState, () => askAsCompilerWill(source, settings)),
  );
}

function createTransformer(own: SlipstreamOptions = {}): SyncTransformer {
  // A worker reads no config, and this is the first of our code that it loads.
  enableCompileCache();
  const checked = validateOptions(own);
  const optionsFor = (context: TransformOptions): Options => ({ ...optionsOf(context.config), ...checked });
  return {
    canInstrument: true,
    process: (text, file, context) =>
      withRealBuiltIns(() =>
        during(diskStateOf(context), () => transform(text, file, context, optionsFor(context))),
      ),
    getCacheKey: (text, file, context) =>
      withRealBuiltIns(() => keyFor({ path: file, text }, context, optionsFor(context))),
  };
}

export = { createTransformer };
