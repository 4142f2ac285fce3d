import type { FileCoverageData } from 'istanbul-lib-coverage';
import type { MagicString } from 'magic-string';
import { contentHash } from '../../system/content-hash';
import type { Settings, Source } from '../contract';
import type { Parsed } from '../parse';
import { CounterWalk } from './counter-walk';
import { CoverageMaps } from './coverage-maps';
import { IgnoreHints, ignoresFile } from './ignore-hints';
import { buildPrelude, countersReference } from './prelude';

export interface Counters {
  /** One line that has to run before anything else in the file. */
  prelude: string;
  coverage: FileCoverageData & { hash: string };
}

function unusedName(text: string): string {
  let name = '__cov';
  while (text.includes(name)) name += '$';
  return name;
}

/** Inserts Istanbul's counters. Gives undefined, and inserts nothing, under `istanbul ignore file`. */
export function addCounters(
  parsed: Parsed,
  edits: MagicString,
  source: Source,
  settings: Settings,
): Counters | undefined {
  if (ignoresFile(parsed.comments)) return undefined;
  const variable = unusedName(source.text);
  const maps = new CoverageMaps(source, countersReference(variable, settings));
  const hints = new IgnoreHints(parsed.comments, source.text);
  new CounterWalk(edits, maps, hints, variable).program(parsed.program);
  const coverage = { ...maps.finish(), hash: contentHash(source.text) };
  return { prelude: buildPrelude(variable, coverage, settings), coverage };
}
