import { attempt } from '../../system/attempt';
import type { Facts, Source } from '../../transformer/contract';
import { areCurrent, withInputs, type Input } from '../../transformer/declarations/inputs';
import { diskState } from '../interception/disk-writes';
import type { CompilePlan } from './compile-plan';
import type { DiskCache } from './disk-cache';
import { matchesHash, settingsOf, type Origin } from './origin';

export interface Analysis {
  /** The hash of the origin that was analysed. */
  hash: string;
  /** Null for a file that does not parse. */
  facts: Facts | null;
  /** The other files whose declarations shaped the facts. */
  inputs: Input[] | undefined;
}

function factsOf(source: Source, plan: CompilePlan): Facts | null {
  const {
    analyze,
    analyzeOutput,
  }: typeof import('../../transformer/facts/analyze') = require('../../transformer/facts/analyze');
  return (
    attempt(() => (plan.route === 'foreign' ? analyzeOutput : analyze)(source, settingsOf(plan))) ?? null
  );
}

/** A module's facts, from the disk cache if it has them. */
export function analysisOf(origin: Origin, disk: DiskCache): Analysis {
  const { file, plan, hash } = origin;
  const key = `facts ${plan.key} ${file}`;
  const known = disk.getJson<Analysis>(key);
  if (known?.hash === hash && areCurrent(known.inputs, diskState())) return known;
  const source = origin.source();
  const { result: facts, inputs } = withInputs(diskState(), () => factsOf(source, plan));
  const analysis = { hash, facts, inputs };
  if (matchesHash(origin, source)) disk.setJson(key, analysis);
  return analysis;
}
