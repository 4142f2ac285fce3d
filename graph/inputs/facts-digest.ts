import { contentHash } from '../../system/content-hash';
import type { Options } from '../../config/options';
import type { Facts } from '../../transformer/contract';

/** All that a test can tell of a module that it never ran. Empty if every edit to the file counts. */
export function factsDigest(facts: Facts, lazyBarrels: Options['lazyBarrels']): string {
  if (facts.isOfOutput) return '';
  const { isEsm, imports, starExports, exports, awaits, effect, record } = facts;
  const mustRun = lazyBarrels !== 'all' && Boolean(effect);
  return contentHash(
    JSON.stringify([isEsm, imports, starExports, exports, awaits, mustRun, ...(record ? [record] : [])]),
  );
}
