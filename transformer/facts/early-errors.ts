import { parseSync, Visitor } from '../oxc';
import type { Parsed } from '../parse';
import { sourceError } from '../source-error';

/** The parser leaves patterns to the engine, and gives null for one that it refuses. */
function assertValidPatterns({ source, program }: Parsed): void {
  new Visitor({
    Literal(node) {
      if ('regex' in node && !node.value) throw sourceError(source, node.start, 'Invalid regular expression');
    },
  }).visit(program);
}

function assertSoundScopes({ source, isTypeScript }: Parsed): void {
  const typeScript = source.path.endsWith('.tsx') ? 'tsx' : 'ts';
  const { errors } = parseSync(source.path, source.text.replace(/^\uFEFF#!/, ' //'), {
    ...(!/\.d\.[cm]?ts$/.test(source.path) && { lang: isTypeScript ? typeScript : 'jsx' }),
    sourceType: 'module',
    showSemanticErrors: true,
  });
  const fault = errors.find(
    ({ severity, code }) => (severity as string) === 'Error' && !(isTypeScript && code?.scope === 'TS'),
  );
  if (fault) throw sourceError(source, fault.labels.at(-1)?.start ?? 0, fault.message);
}

/**
 * Throws for what parses and yet would not load, such as a name declared twice. The engine finds these in
 * a module that runs; nobody would in one that is skipped.
 */
export function assertNoEarlyErrors(parsed: Parsed): void {
  if (!parsed.hasSoundScopes) assertSoundScopes(parsed);
  assertValidPatterns(parsed);
}
