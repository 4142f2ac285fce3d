import MagicString from 'magic-string';
import { compile } from '../compile';
import { HOST, type Compiled, type Settings, type Source } from '../contract';
import { sourceMapOf } from '../source-map';
import { isDirective } from '../syntax/nodes';
import { expressionMark, statementMark, variableFor, type MarkedModule } from './marks';
import { parseCompiled, splitModule } from './split-module';

export type Marked = Compiled & { marked?: MarkedModule };

function mark(source: Source, compiled: Compiled, settings: Settings): Marked {
  const { code, coverage, map } = compiled;
  const { program, functions } = parseCompiled(source.path, code);
  // Counters are numbered through the file, so with them an edit to one body would change all later ones.
  const split = coverage
    ? splitModule(source, compile(source, { ...settings, instrument: false }))
    : splitModule(source, compiled, functions);
  if (!split || split.functions.map(({ id }) => id).join() !== functions.map(({ id }) => id).join())
    return compiled;

  const variable = variableFor(source.path, code);
  const edits = new MagicString(code);
  edits.appendLeft(program.body.findLast(isDirective)?.end ?? 0, `;var ${variable}=${HOST}.marks();`);
  functions.forEach(({ body, entry }, index) => {
    if (entry !== undefined) return void edits.appendLeft(entry, statementMark(variable, index));
    const [open, close] = expressionMark(variable, index);
    edits.appendLeft(body.start, open).appendLeft(body.end, close);
  });
  return {
    ...compiled,
    code: edits.toString(),
    map: () => sourceMapOf(source.path, source.text, map ? [map(), edits] : [edits]),
    marked: {
      variable,
      skeleton: split.skeleton,
      functions: split.functions.map(({ id, digest }) => [id, digest]),
    },
  };
}

/**
 * Compiles a file so that each function notes that it ran. Code that cannot be marked is followed as a whole
 * module, and so is code with injected counters, which show a test the shape of every function.
 */
export function compileWithMarks(source: Source, settings: Settings): Marked {
  const compiled = compile(source, settings);
  try {
    return settings.injectCoverage ? compiled : mark(source, compiled, settings);
  } catch {
    // V8 has the last word on whether the code parses.
    return compiled;
  }
}
