// Follows one run of Jest, and saves what it showed.
import type { Test, TestContext, TestResult } from '@jest/reporters';
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';
import { isPackageFile } from '../../config/paths';
import { configDigest, isOwnFile } from '../inputs/config-digest';
import { Disk } from '../inputs/disk';
import { Installation } from '../inputs/installation';
import { memoize } from '../inputs/memoize';
import { forgetSettings } from '../inputs/settings';
import type { Ranges } from '../storage/ranges';
import { InputTable, projectName, type RunRecord, type TestEntry } from '../storage/record';
import { RecordStore } from '../storage/store';
import { TraceInbox } from './inbox';
import { focusesTests, outcomeOf, verdictOf, type Outcome } from './outcome';
import { modulesIn, ProjectInputs } from './project-inputs';
import type { Run } from './run';
import { staticInputs } from './static-inputs';

const hasOurRuntime = ({ runtime }: Config.ProjectConfig): boolean =>
  runtime !== undefined && isOwnFile(runtime);

export class Recording {
  readonly store: RecordStore;
  /** Whether some project ran without our runtime. It is known once `finish` has run. */
  fellBack = false;
  private readonly startedAt = Date.now();
  private readonly environment = { ...process.env };
  private readonly inbox = new TraceInbox();
  private readonly outcomes = new Map<TestContext, Outcome[]>();

  constructor(private readonly globalConfig: Config.GlobalConfig) {
    this.store = new RecordStore(globalConfig.rootDir);
  }

  add(test: Test, result: TestResult): void {
    const outcomes = this.outcomes.get(test.context) ?? [];
    outcomes.push(outcomeOf(test, result, this.globalConfig));
    this.outcomes.set(test.context, outcomes);
  }

  /** A record of this run alone. */
  async finish(): Promise<RunRecord> {
    const { globalConfig, startedAt, environment } = this;
    this.inbox.close([...this.outcomes.keys()].map(({ config }) => config.cacheDirectory));
    if (globalConfig.watch || globalConfig.watchAll) forgetSettings();
    const run = {
      globalConfig,
      startedAt,
      environment,
      disk: new Disk(globalConfig.rootDir),
      table: new InputTable(),
    };
    const tests: TestEntry[][] = [];
    for (const [context, outcomes] of this.outcomes) tests.push(await this.entriesOf(context, outcomes, run));
    return { inputs: run.table.inputs, micros: run.table.micros, tests: tests.flat() };
  }

  private async entriesOf(context: TestContext, outcomes: Outcome[], run: Run): Promise<TestEntry[]> {
    const { config } = context;
    const { disk, globalConfig } = run;
    const traces = outcomes.map(({ test }) => this.inbox.traceOf(config.id, test.path));
    const received = traces.filter((trace) => trace !== undefined);
    const installation = new Installation(config, globalConfig, disk);
    const inputs = received.length > 0 ? new ProjectInputs(context, run, installation, received) : undefined;
    const untraced = inputs || hasOurRuntime(config) ? undefined : this.fallBack(config, outcomes, run);
    const { buildSnapshotResolver } = requireFromJest<typeof import('jest-snapshot')>('jest-snapshot');
    const snapshots = await buildSnapshotResolver(config);
    const isFocusing = memoize((file) => !isPackageFile(file) && focusesTests(disk.text(file) ?? ''));
    const identity = { project: projectName(config), config: configDigest(config, globalConfig) };

    const entries = outcomes.map((outcome, at): TestEntry => {
      const { path } = outcome.test;
      const trace = traces[at];
      const snapshot = { path: snapshots.resolveSnapshotPath(path), wasWritten: outcome.wroteSnapshots };
      return {
        path: disk.relative(path),
        ...identity,
        verdict: verdictOf(outcome, globalConfig, () => (trace ? modulesIn(trace) : [path]).some(isFocusing)),
        time: run.startedAt,
        inputs: trace ? inputs!.of(trace, snapshot) : (untraced?.get(path) ?? withoutTrace(run)),
      };
    });
    installation.locks.save();
    return entries;
  }

  private fallBack(config: Config.ProjectConfig, outcomes: Outcome[], run: Run): Map<string, Ranges> {
    this.fellBack = true;
    return staticInputs(
      config,
      outcomes.map(({ test }) => test.path),
      run,
    );
  }
}

function withoutTrace({ table }: Run): Ranges {
  const position = table.add(['blind-spot', 'left no trace']);
  return [position, position + 1];
}
