// Stands in for the project's reporters, which may write into the project or call a service.
import fs from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import type { AggregatedResult, Reporter, Test, TestResult } from '@jest/reporters';
import type { Config } from '@jest/types';
import { optionsOf } from '../../config/options';
import { recordFolders } from '../../graph/storage/store';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { liftOverlay } from './overlay';
import { receiveRequest } from './request';
import type { RunEvent } from './run';
import type { RunRequest } from './run-jest';

class VerdictReporter implements Reporter {
  readonly #events: number;

  constructor(globalConfig: Config.GlobalConfig) {
    const { eventsFile, recordFolder } = receiveRequest<RunRequest>();
    this.#events = fs.openSync(eventsFile, 'a');
    recordFolders.set(globalConfig.rootDir, recordFolder);
    liftOverlay();
  }

  onRunStart({ numTotalTestSuites }: AggregatedResult): void {
    this.#send({ type: 'run-start', total: numTotalTestSuites });
  }

  onTestFileStart({ path }: Test): void {
    this.#send({ type: 'file-start', path });
  }

  onTestFileResult({ path, context: { config } }: Test, result: TestResult): void {
    const plain = (text?: string | null): string => stripVTControlCharacters(text ?? '');
    const failsAsWhole = result.testExecError || (result.failureMessage && result.numFailingTests === 0);
    this.#send({
      type: 'file-result',
      result: {
        path,
        project: config.displayName?.name ?? '',
        checksTypes: Boolean(optionsOf(config).typecheck),
        error: failsAsWhole ? plain(result.failureMessage ?? result.testExecError?.message) : undefined,
        tests: result.testResults.map(({ ancestorTitles, title, status, failureMessages }) => ({
          name: [...ancestorTitles, title].join(' › '),
          status,
          error: plain(failureMessages[0]),
        })),
      },
    });
  }

  onRunComplete(): void {
    this.#send({ type: 'run-complete' });
  }

  #send(event: RunEvent): void {
    withRealBuiltIns(() => fs.writeSync(this.#events, `${JSON.stringify(event)}\n`));
  }
}

export = VerdictReporter;
