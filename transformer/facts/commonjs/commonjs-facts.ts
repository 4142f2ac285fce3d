import type { Facts } from '../../contract';
import type { Parsed } from '../../parse';
import { Effect } from '../values';
import { requiredSpecifiers, withoutComments } from './code-text';
import { readCompiledModule } from './compiled-module';
import { headerExports } from './header-exports';
import { importsOfPureModule } from './pure-imports';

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

/** For what another transformer made of a file, which may be shown to have no effects. */
export function compiledFacts(parsed: Parsed): Facts {
  const code = withoutComments(parsed);
  const compiled = readCompiledModule(parsed, code);
  if (!compiled) return commonJsFacts(parsed);
  const shape = { isEsm: false, starExports: compiled.starExports, exports: compiled.exports, awaits: false };
  try {
    return { ...shape, imports: importsOfPureModule(compiled.statements, code), effect: undefined };
  } catch (thrown) {
    if (!(thrown instanceof Effect)) throw thrown;
    return { ...shape, imports: requiredSpecifiers(code), effect: { reason: thrown.reason } };
  }
}
