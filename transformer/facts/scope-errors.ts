import { parseSync } from '../oxc';
import type { Parsed } from '../parse';
import { sourceError } from '../source-error';

/**
 * Throws for what parses and yet would not load, such as a name declared twice. The engine finds these in
 * a module that runs; nobody would in one that is skipped.
 */
export function assertSoundScopes({ source, isTypeScript, hasSoundScopes }: Parsed): void {
  if (hasSoundScopes) return;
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
