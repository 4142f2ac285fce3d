import MagicString from 'magic-string';
import { isPackageFile } from '../config/paths';
import type { Compiled, Settings, Source } from './contract';
import { afterLowering, dialectOf, hoistsMocks, type Dialect } from './dialect';
import { hoistAboveUsing } from './hoisting/hoist-above-using';
import { IMPORT_META_ENV } from './import-meta-env';
import { nestingError } from './limits';
import { rebindDecoratedClasses } from './lowering/legacy-decorators';
import { lower } from './lowering/lower';
import { needsLowering } from './lowering/needs-lowering';
import { moduleRecord } from './module-syntax/module-record';
import { planModule, type Plan } from './module-syntax/plan';
import { toCommonJs } from './module-syntax/to-commonjs';
import { asWholeImport, toPlainEsm, type RequireImport } from './module-syntax/to-esm';
import { parse, runnable, type Parsed } from './parse';
import { sourceError } from './source-error';
import { sourceMapOf, type Step } from './source-map';
import { Names, quote } from './syntax/text';
import { rewriteExportAssignment } from './typescript/commonjs-forms';
import { inlineConstants } from './typescript/const-enums';
import { eraseTypes } from './typescript/erase-types';

/** A file on its way to JavaScript. */
interface Draft {
  parsed: Parsed;
  dialect: Dialect;
  plan: Plan;
  edits: MagicString;
  /** The steps that led from the source to the text that `edits` works on. */
  earlier: Step[];
}

function draftOf(parsed: Parsed, dialect: Dialect, settings: Settings): Draft {
  // A shebang is valid only at the very start of a script, where this code will not be.
  const edits = new MagicString(parsed.source.text.replace(/^(\uFEFF?)#!/, '$1//'));
  return { parsed, dialect, plan: planModule(parsed, dialect, settings), edits, earlier: [] };
}

function count(
  { parsed, edits }: Draft,
  settings: Settings,
): { prelude: string; coverage?: Compiled['coverage'] } {
  if (!settings.instrument && !settings.injectCoverage) return { prelude: '' };
  const { addCounters }: typeof import('./coverage/add-counters') = require('./coverage/add-counters');
  try {
    return addCounters(parsed, edits, parsed.source, settings) ?? { prelude: '' };
  } catch (error) {
    throw error instanceof RangeError ? nestingError(parsed.source) : error;
  }
}

const mustLower = ({ parsed, plan, dialect }: Draft): boolean =>
  needsLowering(plan.scan.notable, plan.enums, parsed.program, parsed.source.text, dialect);

function erased(draft: Draft): Draft {
  const { parsed, edits, dialect, plan } = draft;
  inlineConstants(plan.inlined, edits);
  if (parsed.isTypeScript) eraseTypes(parsed.program, edits, dialect, plan);
  return draft;
}

function lowered(
  { parsed, plan, dialect, edits }: Draft,
  settings: Settings,
  requireImport: RequireImport,
): Draft {
  inlineConstants(plan.inlined, edits);
  if (parsed.isTypeScript) toPlainEsm(parsed.program, plan, edits, requireImport);
  if (hoistsMocks(settings)) hoistAboveUsing(parsed.program, plan, edits);
  rewriteExportAssignment(parsed.program, plan, edits);
  const { code, map } = lower(parsed, plan, dialect, edits);
  const next = draftOf(
    parse({ path: `${parsed.source.path}.js`, text: code }),
    afterLowering(dialect),
    settings,
  );
  // SWC may have added an import of the JSX runtime.
  const isModule = plan.isModule || next.plan.isModule;
  const { isEsm, exportNames } = plan;
  return {
    ...next,
    parsed: { ...next.parsed, source: { path: parsed.source.path, text: code } },
    plan: { ...next.plan, isModule, isEsm, exportNames },
    earlier: [edits, map],
  };
}

function finish({ path, text }: Source, { edits, earlier, plan }: Draft): Compiled {
  const code = edits.toString();
  const isUnmoved = earlier.length === 0 && code === edits.original;
  return {
    code,
    map: isUnmoved ? undefined : () => sourceMapOf(path, text, [...earlier, edits]),
    isEsm: plan.isEsm,
  };
}

function refuseTopLevelAwait({ parsed, plan }: Draft): void {
  if (!plan.scan.topLevelAwait) return;
  const error = sourceError(
    parsed.source,
    plan.scan.topLevelAwait.start,
    "Top-level await needs jest-slipstream's runtime, which is not the one that loads this file. " +
      "Set `runtime: 'jest-slipstream/runtime'` or use the preset; in globalSetup and globalTeardown, " +
      'move the await into the exported function.',
  );
  // Given this code, Jest hands a JavaScript file to Node's own `import`.
  throw parsed.isTypeScript ? error : Object.assign(error, { code: 'ERR_REQUIRE_ESM' });
}

/** Compiles a file to the body of a CommonJS module function. */
export function compile(source: Source, settings: Settings): Compiled {
  const parsed = runnable(parse(source));
  const written = draftOf(parsed, dialectOf(parsed, settings), settings);
  if (!settings.hosted) refuseTopLevelAwait(written);
  const { prelude, coverage } = count(written, settings);
  const draft = mustLower(written) ? lowered(written, settings, asWholeImport) : erased(written);
  if (draft !== written) rebindDecoratedClasses(draft.plan.scan.statementLists, draft.edits);
  toCommonJs({ ...draft, settings }, prelude);
  const record = settings.rules === 'native' && moduleRecord(draft.parsed, draft.plan);
  return { ...finish(source, draft), ...(coverage && { coverage }), ...(record && { record }) };
}

/** Compiles a file to JavaScript with its module syntax kept, for Jest's native ES modules. */
export function compileToEsm(source: Source, settings: Settings): Compiled {
  const createRequire = new Names(source.text).fixed('createRequire');
  let requires = false;
  const requireImport: RequireImport = (name, specifier) => {
    requires = true;
    return `const ${name} = ${createRequire}(import.meta.url)(${quote(specifier)});`;
  };
  const parsed = runnable(parse(source));
  let draft = draftOf(parsed, dialectOf(parsed, settings), settings);
  const { prelude, coverage } = count(draft, settings);
  if (mustLower(draft)) draft = lowered(draft, settings, requireImport);
  else {
    erased(draft);
    if (parsed.isTypeScript) toPlainEsm(parsed.program, draft.plan, draft.edits, requireImport);
    rewriteExportAssignment(parsed.program, draft.plan, draft.edits);
  }
  if (draft.plan.scan.importMetas.length > 0 && !isPackageFile(source.path))
    draft.edits.prepend(`import.meta.env ??= ${IMPORT_META_ENV.replace(/\n\s*/g, ' ')};`);
  draft.edits.prepend(prelude);
  if (requires) draft.edits.append(`\nimport { createRequire as ${createRequire} } from "node:module";`);
  return { ...finish(source, draft), ...(coverage && { coverage }) };
}
