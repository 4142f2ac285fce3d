import type { Facts } from '../../contract';
import type { Parsed } from '../../parse';
import { requiredSpecifiers, withoutComments } from './code-text';
import { readCompiledModule } from './compiled-module';
import { headerExports } from './header-exports';

export const COMMONJS_EFFECT: Facts['effect'] = { line: 1, reason: 'is a CommonJS module' };

/** For a package's file with no module syntax. Most need no syntax tree, which is most of a parse's cost. */
export function commonJsFacts(parsed: Parsed): Facts {
  const code = withoutComments(parsed);
  const header = headerExports(code);
  const compiled = header ? undefined : readCompiledModule(parsed, code);
  return {
    isEsm: false,
    imports: requiredSpecifiers(code),
    starExports: compiled?.starExports ?? [],
    exports: header ?? compiled?.exports,
    awaits: false,
    effect: COMMONJS_EFFECT,
  };
}
