// The option `typecheck`: a process beside the tests finds the type errors in the files that they load.
import fs from 'node:fs';
import type { Test, TestContext } from '@jest/reporters';
import type { Config } from '@jest/types';
import type { RunRecord } from '../graph/storage/record';
import { CheckerProcess } from './checker-process';
import type { Report } from './contract';
import { describeProject } from './describe-project';
import { loadedFiles } from './loaded-files';

/** In watch mode the checker waits here between runs, with the files that it has parsed. */
let idleChecker: CheckerProcess | undefined;

function describeFaults(report: Report): string | undefined {
  if ('failure' in report) return `jest-slipstream: cannot check types: ${report.failure}`;
  const { length } = report.errors;
  if (length === 0) return undefined;
  return `${report.errors.join('')}\njest-slipstream: found ${length} type ${length === 1 ? 'error' : 'errors'}.`;
}

/** The type check of one run. */
export class Typecheck {
  private readonly checker = idleChecker?.isAlive ? idleChecker : new CheckerProcess();
  private readonly testFiles = new Map<TestContext, Set<string>>();

  constructor(private readonly globalConfig: Config.GlobalConfig) {
    idleChecker = undefined;
  }

  add({ path, context }: Test): void {
    if (!this.testFiles.has(context)) {
      const project = describeProject(context);
      if (!context.config.cache) fs.rmSync(project.stateDirectory, { recursive: true, force: true });
      this.checker.send({ kind: 'project', project });
      this.testFiles.set(context, new Set());
    }
    this.testFiles.get(context)!.add(path);
    this.checker.send({ kind: 'test-started', projectId: context.config.id, file: path });
  }

  /** Prints the errors, and gives the one that fails the run. `record` says what each test file loads. */
  async finish(record: RunRecord | undefined): Promise<Error | undefined> {
    const { watch, watchAll } = this.globalConfig;
    const report = record ? await this.reportOn(record) : { failure: 'what the tests loaded is not known.' };
    if ((watch || watchAll) && 'errors' in report) idleChecker = this.checker;
    else await this.checker.stop();
    const faults = describeFaults(report);
    if (faults === undefined) return undefined;
    process.stderr.write(`\n${faults}\n\n`);
    return new Error(faults);
  }

  cancel(): Promise<void> {
    return this.checker.stop();
  }

  private reportOn(record: RunRecord): Promise<Report> {
    const files = [...this.testFiles].map(([{ config }, tests]) => [
      config.id,
      loadedFiles(tests, record, config, this.globalConfig),
    ]);
    return this.checker.report(Object.fromEntries(files));
  }
}
