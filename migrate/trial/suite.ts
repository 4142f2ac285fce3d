import path from 'node:path';
import type { Config } from '@jest/types';
import { GRAPH_REPORTER } from '../../config/parts';
import { readGraph } from '../../graph/storage/read-graph';
import { RECORD_FOLDER, recordFolders } from '../../graph/storage/store';
import type { Texts } from '../project/config-unit';
import type { Progress } from '../report/progress';
import { EventLog } from './event-log';
import type { Run } from './run';
import type { RunRequest } from './run-jest';
import type { Workspace } from './workspace';

/** A config to run the suite under. Its cache is empty at first. */
export interface Setup {
  texts: Texts;
  /** Such a config has our reporter, which records the run and checks types. */
  isMigrated: boolean;
  /** Holds Jest's cache, the coverage reports and the record. */
  folder: string;
}

export interface RunOptions {
  /** These test files, in place of those that the command line chose. */
  only?: string[];
  /** Jest counts as hung after this long without a test file starting or ending. */
  patienceMs: number;
}

const POLL_MS = 200;
/** Times the patience while no test file runs: a type check or a coverage report may take a while. */
const BETWEEN_FILES = 8;

/** Under another name, the runtime would take each write to the record for a test's, and check every file anew. */
const recordOf = ({ folder }: Setup): string => path.join(folder, RECORD_FOLDER);

/** Thresholds are for the whole suite, and Jest's other ways to choose files would narrow `only`. */
const argvForFiles = (files: string[]): Partial<Config.Argv> => ({
  _: files,
  runTestsByPath: true,
  coverageThreshold: '{}',
  ...Object.fromEntries(
    [
      'shard',
      'findRelatedTests',
      'testPathPattern',
      'testPathPatterns',
      'onlyChanged',
      'changedSince',
      'lastCommit',
    ].map((name) => [name, undefined]),
  ),
});

/** Runs the project's tests so that Jest writes nothing into the project. */
export class Suite {
  private readonly seed = Math.floor(Math.random() * 2 ** 31);

  constructor(
    private readonly parts: {
      workspace: Workspace;
      progress: Progress;
      argv: Config.Argv;
      args: string[];
      rootDir: string;
    },
  ) {}

  newSetup(texts: Texts, { isMigrated = true } = {}): Setup {
    return { texts, isMigrated, folder: this.parts.workspace.newFile() };
  }

  async run(setup: Setup, { only, patienceMs }: RunOptions): Promise<Run> {
    const { workspace, progress, args } = this.parts;
    const log = new EventLog(workspace.newFile());
    const request: RunRequest = {
      argv: { ...this.argvFor(setup), ...(only && argvForFiles(only)) },
      eventsFile: log.file,
      recordFolder: recordOf(setup),
    };
    const start = performance.now();
    const jest = workspace.start(require.resolve('./run-jest'), { args, texts: setup.texts, request });

    let [lastHeard, longestSilenceMs, hung] = [start, 0, false];
    const poll = (): void => {
      const silence = performance.now() - lastHeard;
      longestSilenceMs = Math.max(longestSilenceMs, silence);
      if (log.catchUp()) lastHeard += silence;
      else hung ||= silence > patienceMs * (log.running.length > 0 ? 1 : BETWEEN_FILES);
      if (hung) jest.kill();
      progress.update({ done: log.results.length, total: log.total, running: log.running });
    };
    const timer = setInterval(poll, POLL_MS);
    const { status, output } = await jest.ended.finally(() => clearInterval(timer));
    const ms = performance.now() - start;
    log.catchUp();
    progress.endRun();

    const verdict = status === 0 ? 'passed' : 'failed';
    const ending = hung ? 'hung' : log.isComplete && status !== null ? verdict : 'crashed';
    return { files: log.results, unfinished: log.running, ending, output, ms, longestSilenceMs };
  }

  /** The project files that these tests loaded when they last ran under the setup. */
  loadedBy(setup: Setup, tests: string[]): string[] {
    const { rootDir } = this.parts;
    recordFolders.set(rootDir, recordOf(setup));
    const loaded = (readGraph(rootDir)?.tests ?? [])
      .filter((test) => tests.includes(path.resolve(rootDir, test.path)))
      .flatMap((test) => [...test.loaded, ...test.skipped]);
    return [...new Set([...tests, ...loaded.map((file) => path.resolve(rootDir, file))])];
  }

  private argvFor({ isMigrated, folder }: Setup): Config.Argv {
    return {
      seed: this.seed,
      ...this.parts.argv,
      // With `ci`, Jest writes no snapshot.
      ci: true,
      bail: 0,
      notify: false,
      json: false,
      outputFile: undefined,
      passWithNoTests: true,
      testResultsProcessor: '',
      reporters: [require.resolve('./reporter'), ...(isMigrated ? [GRAPH_REPORTER] : [])],
      cacheDirectory: path.join(folder, 'cache'),
      coverageDirectory: path.join(folder, 'coverage'),
    };
  }
}
