import { isPackageFile } from '../../config/paths';
import type { Facts, Settings, Source } from '../contract';
import { hoistsMocks } from '../dialect';
import { moduleShape } from '../module-shape';
import { parse } from '../parse';
import { requiredSpecifiers, withoutComments } from './commonjs/code-text';
import { COMMONJS_EFFECT, commonJsFacts, compiledFacts } from './commonjs/commonjs-facts';
import { firstEffect } from './first-effect';
import { assertSoundScopes } from './scope-errors';

/** What can be known of a module without running or compiling it. Throws on a syntax error. */
export function analyze(source: Source, settings: Settings): Facts {
  const parsed = parse(source, { checksScopes: true });
  const isPackage = isPackageFile(source.path) || !hoistsMocks(settings);
  const isScript = settings.rules !== 'native' && !parsed.isTypeScript && !parsed.module.hasModuleSyntax;
  if (isPackage && isScript) return commonJsFacts(parsed);

  const shape = moduleShape(parsed, settings);
  if (!shape.isEsm) {
    const imports = [...new Set([...shape.imports, ...requiredSpecifiers(withoutComments(parsed))])];
    return { ...shape, imports, effect: COMMONJS_EFFECT };
  }
  const effect = firstEffect(parsed);
  // A package can be skipped in spite of an effect, if it says that it has none.
  if (!effect || isPackage) assertSoundScopes(parsed);
  return { ...shape, effect };
}

/** The same for another transformer's output. An effect has no line, as it would not be the file's. */
export function analyzeOutput(output: Source, settings: Settings): Facts {
  const parsed = parse(output, { checksScopes: true });
  const isScript = settings.rules !== 'native' && !parsed.module.hasModuleSyntax;
  const { effect, ...facts } = isScript ? compiledFacts(parsed) : analyze(output, settings);
  if (!effect) assertSoundScopes(parsed);
  return { ...facts, effect: effect && { reason: effect.reason }, isOfOutput: true };
}
