import type { Facts } from '../contract';
import type { Parsed } from '../parse';
import { evaluateStatements } from './evaluate-statements';
import { Effect, Scope } from './values';

/**
 * Follows an ES module's top level, and stops at the first thing that is not known to be harmless. The
 * reason is a phrase that can follow "it".
 */
export function firstEffect({ program, source }: Parsed): Facts['effect'] {
  try {
    evaluateStatements(program.body, new Scope(undefined, evaluateStatements));
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Effect)) throw thrown;
    return { line: source.text.slice(0, thrown.offset).split(/\r\n?|\n/).length, reason: thrown.reason };
  }
}
