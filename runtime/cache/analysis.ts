import { contentHash } from '../../system/content-hash';
import type { FileVersion } from '../../system/file-version';
import type { Facts, Settings, Source } from '../../transformer/contract';
import { areCurrent, withInputs, type Input } from '../../transformer/declarations/inputs';
import { diskState } from '../interception/disk-writes';
import type { CompilePlan } from './compile-plan';
import type { DiskCache } from './disk-cache';

export interface Analysis {
  /** The hash of the text that was analysed. */
  hash: string;
  /** Null for a file that does not parse. */
  facts: Facts | null;
  /** The other files whose declarations shaped the facts. */
  inputs: Input[] | undefined;
}

function factsOf(source: Source, settings: Settings): Facts | null {
  const {
    analyze,
  }: typeof import('../../transformer/facts/analyze') = require('../../transformer/facts/analyze');
  try {
    return analyze(source, settings);
  } catch {
    return null;
  }
}

/** A module's facts, from the disk cache if it has them. */
export function analysisOf(
  { path, hash }: FileVersion,
  plan: CompilePlan,
  read: () => string,
  disk: DiskCache,
): Analysis {
  const key = `facts ${plan.key} ${path}`;
  const known = disk.getJson<Analysis>(key);
  if (known?.hash === hash && areCurrent(known.inputs, diskState())) return known;
  const text = read();
  const { result: facts, inputs } = withInputs(diskState(), () => factsOf({ path, text }, plan.settings));
  const analysis = { hash: contentHash(text), facts, inputs };
  disk.setJson(key, analysis);
  return analysis;
}
