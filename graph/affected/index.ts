import type { Config } from '@jest/types';
import { forgetSettings } from '../inputs/settings';
import { RecordStore } from '../storage/store';
import { Selector } from './selector';

/** Why a test file has to run, or undefined when it can be skipped. */
export type ReasonToRun = (testPath: string, config: Config.ProjectConfig) => string | undefined;

/** Compares the record with the disk as it is now. Call it again for each run. */
export function checkAgainstRecord(globalConfig: Config.GlobalConfig): ReasonToRun {
  const { record } = new RecordStore(globalConfig.rootDir).open();
  if (!record) return () => 'there is no record';
  forgetSettings();
  const selector = new Selector(record, globalConfig);
  // Jest asks about all of a project's test files in one go.
  setImmediate(() => selector.saveHashes());
  return (testPath, config) => selector.reasonToRun(testPath, config);
}
