import type { Test } from '@jest/reporters';
import type { Config } from '@jest/types';
import { Selector } from '../graph/affected/selector';
import { forgetSettings } from '../graph/inputs/settings';
import { projectName, testKey } from '../graph/storage/record';
import { RecordStore } from '../graph/storage/store';
import { describeMissingRecord, missingReporterHint } from './recorded-graph';

const REASONS_SHOWN = 3;

const files = (count: number): string => `${count} test ${count === 1 ? 'file' : 'files'}`;

/** One line, with the commonest reasons first. */
function summarize(reasons: string[], total: number): string {
  if (reasons.length === 0) return `nothing is affected: no input of ${files(total)} has changed.`;
  const counts = new Map<string, number>();
  for (const reason of reasons) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const shown = [...counts].sort((a, b) => b[1] - a[1]).slice(0, REASONS_SHOWN);
  const parts = shown.map(([reason, count]) => `${reason.replace(/\s/g, ' ')} (${count})`);
  const rest = shown.reduce((left, [, count]) => left - count, reasons.length);
  if (rest > 0) parts.push(`other reasons (${rest})`);
  return `${reasons.length} of ${files(total)} affected: ${parts.join(', ')}.`;
}

export function selectTests(
  tests: Test[],
  globalConfig: Config.GlobalConfig,
): { selected: Test[]; summary: string } {
  const store = new RecordStore(globalConfig.rootDir);
  const { record, fault } = store.open();
  const hint = missingReporterHint(globalConfig);
  if (!record) {
    return {
      selected: tests,
      summary: `${describeMissingRecord(store, fault)}, so every test file is affected.${hint}`,
    };
  }
  if (globalConfig.watch || globalConfig.watchAll) forgetSettings();
  const selector = new Selector(record, globalConfig);
  // Projects without names replace each other's entries, so a file runs in all of them or in none.
  const keyOf = ({ path, context }: Test): string => testKey({ path, project: projectName(context.config) });
  const reasons = new Map<string, string>();
  for (const test of tests) {
    const reason = selector.reasonToRun(test.path, test.context.config, test.context);
    if (reason !== undefined) reasons.set(keyOf(test), reason);
  }
  selector.saveHashes();
  const selected = tests.filter((test) => reasons.has(keyOf(test)));
  return {
    selected,
    summary:
      summarize(
        selected.map((test) => reasons.get(keyOf(test))!),
        tests.length,
      ) + hint,
  };
}
