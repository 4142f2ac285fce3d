// The code that a file's text may become. The parsers load only here, so a warm run never loads one.
import fs from 'node:fs';
import { isPackageFile } from '../../config/paths';
import { compileAsset } from '../../transformer/assets';
import type { Compiled, Settings, Source } from '../../transformer/contract';
import { withInputs } from '../../transformer/declarations/inputs';
import { wasmModuleText } from '../../transformer/wasm';
import { diskState } from '../interception/disk-writes';
import type { CompilePlan } from './compile-plan';
import type { Code } from './compiled-module';

/** `hasOwnMap` says that `compileSource` gives a map for the code. */
export type Candidate = Code & { hasOwnMap?: boolean };

const JAVASCRIPT = /\.[cm]?js$/;
const CALLS_JEST = /\bjest\s*\.|@jest\/globals/;
const CALLS_IMPORT = /(?<![\w$.])import\s*\(/;
const RE_EXPORTS = /\bget\b|__exportStar|_export_star|__reExport/;
const EXPORTS_PURE_CALL = /^const [\w$]+ = exports\.[\w$]+ = \/\* ?[#@]__PURE__/m;

const asItIs = (text: string): Candidate => ({ code: text.replace(/^\uFEFF?#!/, '//'), isEsm: false });

export function compileSource(source: Source, settings: Settings): Compiled {
  if (!settings.marks)
    return (require('../../transformer/compile') as typeof import('../../transformer/compile')).compile(
      source,
      settings,
    );
  const {
    compileWithMarks,
  }: typeof import('../../transformer/functions/add-marks') = require('../../transformer/functions/add-marks');
  return compileWithMarks(source, settings);
}

function compiled(source: Source, settings: Settings): Candidate {
  const { result, inputs } = withInputs(diskState(), () => compileSource(source, settings));
  const { map, ...code } = result;
  return { ...code, inputs, hasOwnMap: map !== undefined };
}

/** A CommonJS file with its `import()` calls, and whatever in it may be lazy, handed to the runtime. */
function rewritten({ path, text }: Source, { route, rewritesBarrel }: CompilePlan): string {
  try {
    if (rewritesBarrel && RE_EXPORTS.test(text)) {
      const {
        rewriteCommonJsBarrel,
      }: typeof import('../../transformer/facts/rewrite-barrel') = require('../../transformer/facts/rewrite-barrel');
      text = rewriteCommonJsBarrel({ path, text }) ?? text;
    }
    if (rewritesBarrel && route === 'plain' && EXPORTS_PURE_CALL.test(text)) {
      const {
        rewriteCallTable,
      }: typeof import('../../transformer/facts/rewrite-call-table') = require('../../transformer/facts/rewrite-call-table');
      text = rewriteCallTable({ path, text }) ?? text;
    }
    if (CALLS_IMPORT.test(text)) {
      const {
        rewriteDynamicImports,
      }: typeof import('../../transformer/rewrite-dynamic-imports') = require('../../transformer/rewrite-dynamic-imports');
      text = rewriteDynamicImports({ path, text }) ?? text;
    }
  } catch {
    // V8 has the last word on a file that was never meant to be transformed.
  }
  return text;
}

/** The first candidate that V8 takes is the module's code. On the `foreign` route, `source` is the other transformer's output. */
export function* candidateCode(source: Source, plan: CompilePlan, settings: Settings): Generator<Candidate> {
  const { path, text } = source;
  switch (plan.route) {
    case 'raw':
      return yield asItIs(text);
    case 'asset':
      return yield asItIs(compileAsset(path));
    case 'wasm': {
      const wrapper = { path: `${path}.js`, text: wasmModuleText(fs.readFileSync(path), settings) };
      return yield { ...compiled(wrapper, settings), hasOwnMap: false };
    }
    case 'foreign':
      // Another transformer may leave module syntax in its output, which ours then finishes.
      if (!CALLS_IMPORT.test(text)) yield asItIs(rewritten(source, plan));
      break;
    case 'plain':
      // Hoisting is all that compiling would do to the CommonJS of a package that Jest transforms.
      if (settings.rules === 'project' && isPackageFile(path) && CALLS_JEST.test(text)) break;
      yield asItIs(rewritten(source, plan));
      if (!JAVASCRIPT.test(path)) return;
  }
  yield compiled(source, settings);
}
