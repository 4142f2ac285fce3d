import type { Comment, EcmaScriptModule, OxcError, Program } from 'oxc-parser';
import type { Source } from './contract';
import { assertDepth, assertParserSurvives, assertSize } from './limits';
import { parseSync } from './oxc';
import { sourceError } from './source-error';
import { mayNestDeeply } from './syntax/may-nest-deeply';

/** Every offset is an index into `source.text`. */
export interface Parsed {
  readonly source: Source;
  readonly isTypeScript: boolean;
  /** The file's scopes were checked, and no name is declared twice or exported and missing. */
  readonly hasSoundScopes: boolean;
  /** ESTree with `ParenthesizedExpression` nodes. It is built on first use, which is most of the cost. */
  readonly program: Program;
  readonly comments: Comment[];
  readonly module: EcmaScriptModule;
}

function languageOf(path: string): 'dts' | 'ts' | 'tsx' | 'jsx' {
  if (/\.d\.[cm]?ts$/.test(path)) return 'dts';
  if (/\.[cm]?ts$/.test(path)) return 'ts';
  return path.endsWith('.tsx') ? 'tsx' : 'jsx';
}

type Result = ReturnType<typeof parseSync>;

/** What only a type check would refuse leaves a whole tree, and tsc emits code for it. */
function firstFault(result: Result, isTypeScript: boolean): OxcError | undefined {
  const errors = result.errors.filter(({ severity }) => (severity as string) === 'Error');
  if (errors.length === 0) return undefined;
  const fault = errors.find(({ code }) => !isTypeScript || code?.scope !== 'TS');
  return fault ?? (result.program.body.length === 0 ? errors[0] : undefined);
}

const offsetOf = (error: OxcError): number => error.labels[0]?.start ?? 0;

const FLOW = /^[\s/*]*@(?:no)?flow\b|^\s*(?:import\s+typeof|(?:export\s+)?opaque\s+type|declare\s+export)\b/m;
const FLOW_REMEDY =
  'This file seems to have Flow types, which only Babel removes. ' +
  'Run `npx slipstream migrate` to keep Babel for the files that need it.';

/** Flow's annotations look like TypeScript's, so a parser of TypeScript gets past the first of them. */
function isFlow({ path, text }: Source, fault: OxcError): boolean {
  if (FLOW.test(text)) return true;
  const next = firstFault(parseSync(path, text, { lang: 'tsx', sourceType: 'unambiguous' }), false);
  return !next || offsetOf(next) > offsetOf(fault);
}

function parseAnew(source: Source, checksScopes: boolean): Parsed {
  assertSize(source);
  const lang = languageOf(source.path);
  const isTypeScript = lang !== 'jsx';
  let mayBeTooDeep = mayNestDeeply(source.text);
  if (mayBeTooDeep) assertParserSurvives(source, lang);
  // oxc takes a shebang only at offset 0.
  const text = source.text.startsWith('\uFEFF#!') ? ` //${source.text.slice(3)}` : source.text;

  let result = parseSync(source.path, text, { lang, sourceType: 'module', showSemanticErrors: checksScopes });
  const hasSoundScopes = checksScopes && result.errors.length === 0;
  // The parser does not say which of its errors are about scopes, and those alone are no fault here.
  if (checksScopes && !hasSoundScopes) result = parseSync(source.path, text, { lang, sourceType: 'module' });
  let fault = firstFault(result, isTypeScript);
  if (fault) {
    result = parseSync(source.path, text, { lang, sourceType: 'commonjs' });
    const scriptFault = firstFault(result, isTypeScript);
    if (!scriptFault && !result.module.hasModuleSyntax) fault = undefined;
    else if (scriptFault && offsetOf(scriptFault) > offsetOf(fault)) fault = scriptFault;
  }
  if (fault) {
    const help = !isTypeScript && isFlow(source, fault) ? FLOW_REMEDY : fault.helpMessage;
    throw sourceError(source, offsetOf(fault), help ? `${fault.message}\n${help}` : fault.message);
  }
  return {
    source,
    isTypeScript,
    hasSoundScopes,
    comments: result.comments,
    module: result.module,
    get program() {
      if (mayBeTooDeep) assertDepth(source, result.program);
      mayBeTooDeep = false;
      return result.program;
    },
  };
}

/** A module that turns out not to be skippable is compiled right after it and its imports were analysed. */
const recent: Parsed[] = [];
const RECENT_FILES = 8;
const RECENT_LENGTH = 100_000;

export function parse(source: Source, { checksScopes = false } = {}): Parsed {
  const { path, text } = source;
  const known = recent.find((parsed) => parsed.source.path === path && parsed.source.text === text);
  if (known) return known;
  const parsed = parseAnew(source, checksScopes);
  if (text.length < RECENT_LENGTH && recent.unshift(parsed) > RECENT_FILES) recent.pop();
  return parsed;
}

/** The part of a file that runs, which for a declaration file is nothing. */
export const runnable = (parsed: Parsed): Parsed =>
  languageOf(parsed.source.path) === 'dts' ? parse({ path: parsed.source.path, text: '' }) : parsed;
