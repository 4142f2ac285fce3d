import { MagicString } from 'magic-string';
import type { Settings, Source } from '../../contract';
import { parse } from '../../parse';
import { addCounters } from '../add-counters';

/** The source with counters and no other change. */
export function instrument(source: Source, settings: Partial<Settings> = {}) {
  const edits = new MagicString(source.text);
  const counters = addCounters(parse(source), edits, source, {
    rules: 'project',
    compilerOptions: undefined,
    hosted: false,
    instrument: true,
    injectCoverage: false,
    ...settings,
  });
  return { code: (counters?.prelude ?? '') + edits.toString(), coverage: counters?.coverage };
}
