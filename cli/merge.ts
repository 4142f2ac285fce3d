import fs from 'node:fs';
import path from 'node:path';
import type { AggregatedResult, Test, TestResult } from '@jest/reporters';
import type { Config } from '@jest/types';
import { createCoverageMap, type CoverageMap } from 'istanbul-lib-coverage';
import { requireFromJest } from '../config/jest-packages';
import type { RunRecord } from '../graph/storage/record';
import { RecordStore } from '../graph/storage/store';
import { readJestConfig } from './jest-config';
import { parseArguments } from './parse-arguments';
import { describeMissingRecord } from './recorded-graph';
import { readCoverage } from './shard-coverage';
import { UsageError } from './usage-error';

const COVERAGE_FILE = path.join('coverage', 'coverage-final.json');

function recordIn(folder: string): RunRecord[] {
  const store = new RecordStore(folder);
  const { record, fault } = store.open();
  if (!record)
    console.error(`slipstream: ${describeMissingRecord(store, fault)}, so its tests may run again.`);
  return record ? [record] : [];
}

/** Jest's own reporter writes the reports and checks the thresholds, so both are as in a whole run. */
async function reportCoverage(maps: CoverageMap[], globalConfig: Config.GlobalConfig): Promise<boolean> {
  const merged = createCoverageMap();
  for (const map of maps) merged.merge(map);
  const { CoverageReporter } = requireFromJest<typeof import('@jest/reporters')>('@jest/reporters');
  const context = { firstRun: true, previousSuccess: true };
  const reporter = new CoverageReporter({ ...globalConfig, coverageProvider: 'babel' }, context);
  reporter.onTestResult({} as Test, { coverage: merged.data } as TestResult);
  const results = {} as AggregatedResult;
  await reporter.onRunComplete(new Set(), results);
  // Jest's reporter sets `coverageMap` only once the reports are written.
  return results.coverageMap !== undefined && reporter.getLastError() === undefined;
}

export async function merge(args: string[]): Promise<number> {
  const { options, operands } = parseArguments(args, { takesOperands: true });
  if (operands.length === 0)
    throw new UsageError('merge takes the folders to join, as in: slipstream merge shards/*');
  const missing = operands.find((folder) => !fs.existsSync(folder) || !fs.statSync(folder).isDirectory());
  if (missing !== undefined) throw new Error(`${missing} is not a folder. Nothing was merged.`);

  const { globalConfig } = await readJestConfig({ config: options.config });
  const folders = [...new Set(operands.map((folder) => path.resolve(folder)))];
  const coverageFiles = folders.map((folder) => path.join(folder, COVERAGE_FILE));
  const present = coverageFiles.filter((file) => fs.existsSync(file));
  const maps = present.map((file) => readCoverage(file, globalConfig.rootDir));
  const records = folders.flatMap(recordIn);
  if (records.length === 0 && maps.length === 0) {
    throw new Error(
      `Nothing to merge. Each folder should hold a job's .slipstream folder or its ${COVERAGE_FILE}.`,
    );
  }

  if (records.length > 0) {
    const { tests } = await new RecordStore(globalConfig.rootDir).merge(records);
    console.error(
      `slipstream: merged ${records.length} of ${folders.length} records; test files known: ${tests.length}.`,
    );
  }
  if (maps.length === 0) {
    if (globalConfig.coverageThreshold)
      console.error(`slipstream: no folder has ${COVERAGE_FILE}, so no threshold was checked.`);
    return 0;
  }
  for (const file of coverageFiles)
    if (!present.includes(file)) console.error(`slipstream: there is no ${file}.`);
  return (await reportCoverage(maps, globalConfig)) ? 0 : 1;
}
