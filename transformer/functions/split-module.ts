// Splits a module into its skeleton and the bodies of its functions. Compiled text is what counts, because
// an edit to a body can change the rest: deleting the last use of an import stops that module from loading.
import type { Node, Program } from 'oxc-parser';
import { contentHash } from '../../system/content-hash';
import { HOST, type Compiled, type Source } from '../contract';
import { parse } from '../parse';
import { walk } from '../syntax/walk';
import { findFunctions, type FoundFunction, type Span } from './find-functions';

export interface SplitModule {
  skeleton: string;
  functions: Array<FoundFunction & { digest: string }>;
}

const DIGEST_LENGTH = 12;

/** The part of compiled code that the user wrote. An ES module's is in a function, with helpers after it. */
function moduleBody(program: Program, code: string): Node {
  let body: Node | null | undefined;
  walk(program, (node) => {
    if (node.type === 'FunctionExpression' && code.endsWith(`${HOST}.run(`, node.start)) body ??= node.body;
    return !body && node.type !== 'FunctionDeclaration';
  });
  return body ?? program;
}

export function parseCompiled(path: string, code: string): { program: Program; functions: FoundFunction[] } {
  const { program } = parse({ path: `${path}.js`, text: code });
  return { program, functions: findFunctions(moduleBody(program, code)) };
}

function withoutBodies(text: string, { start, end }: Span, functions: FoundFunction[]): string {
  const starts = [start, ...functions.map(({ body }) => body.end)];
  return starts.map((from, at) => text.slice(from, functions[at]?.body.start ?? end)).join('\0');
}

function skeletonOf(text: string, functions: FoundFunction[]): string {
  const outermost = functions.filter(({ parent }) => !parent);
  return withoutBodies(text, { start: 0, end: text.length }, outermost);
}

/** The code must have no counters. Undefined for a source that has no function. */
export function splitModule(
  source: Source,
  { code, record }: Compiled,
  functions?: FoundFunction[],
): SplitModule | undefined {
  const written = findFunctions(parse(source).program);
  if (written.length === 0) return undefined;
  functions ??= parseCompiled(source.path, code).functions;
  // The source's skeleton has the types, and every space that matters.
  const skeletons = [skeletonOf(source.text, written), skeletonOf(code, functions).replace(/\s+/g, '')];
  return {
    // A native ES module fails to link if any name that it keeps importing is missing.
    skeleton: contentHash(JSON.stringify([skeletons, record])),
    functions: functions.map((found) => ({
      ...found,
      digest: contentHash(withoutBodies(code, found.body, found.children)).slice(0, DIGEST_LENGTH),
    })),
  };
}
