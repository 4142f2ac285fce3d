import path from 'node:path';
import type { Config } from '@jest/types';
import type { Graph } from '../graph/model';
import { toGraph } from '../graph/storage/read-graph';
import type { RunRecord } from '../graph/storage/record';
import { RecordStore } from '../graph/storage/store';
import { readJestConfig } from './jest-config';

const REPORTER = path.join(path.sep, 'reporters', 'graph.js');

/** Why the record cannot be used, as a clause. */
export function describeMissingRecord(store: RecordStore, fault: string | undefined): string {
  return fault
    ? `the record in ${store.folder} cannot be used (${fault})`
    : `there is no record yet in ${store.folder}`;
}

/** What to add to the config, if running Jest would not make a record. */
export function missingReporterHint({ reporters }: Config.GlobalConfig): string {
  if (reporters?.some(([file]) => file.endsWith(REPORTER))) return '';
  return " Nothing is recorded until 'jest-slipstream/reporters/graph' is among the config's reporters.";
}

export interface Recorded {
  graph: Graph;
  record: RunRecord;
  rootDir: string;
  configs: Config.ProjectConfig[];
}

export async function recordedGraph(config: string | undefined): Promise<Recorded> {
  const { globalConfig, configs } = await readJestConfig({ config });
  const store = new RecordStore(globalConfig.rootDir);
  const { record, fault } = store.open();
  if (record) return { graph: toGraph(record), record, rootDir: globalConfig.rootDir, configs };
  throw new Error(
    `${describeMissingRecord(store, fault)}. Run jest once to make one.${missingReporterHint(globalConfig)}`,
  );
}
