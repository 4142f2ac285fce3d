import type { Reporter, Test, TestContext, TestResult } from '@jest/reporters';
import type { Config } from '@jest/types';
import { relativePath } from '../config/paths';
import { warnOnce } from '../config/warn';
import { projectName } from '../graph/storage/record';
import { Recording } from '../graph/ingest';
import type { GraphOutput } from './graph-output';

interface GraphReporterOptions {
  /** A file to write the graph to after each run, relative to `rootDir`. */
  output?: string;
  /** Default: the one that the extension of `output` suggests, else `'html'`. */
  format?: 'html' | 'json' | 'mermaid' | 'dot';
}

const messageOf = (error: unknown): string => (error as Error).message;

function outputFor(
  globalConfig: Config.GlobalConfig,
  options: GraphReporterOptions,
): GraphOutput | undefined {
  const unknown = Object.keys(options).find((name) => name !== 'output' && name !== 'format');
  if (unknown) warnOnce(`the graph reporter has no option "${unknown}". It takes "output" and "format".`);
  if (options.output === undefined && options.format === undefined) return undefined;
  const { GraphOutput } = require('./graph-output') as typeof import('./graph-output');
  return new GraphOutput(globalConfig, options);
}

/** Keeps the record of what each test file touched. It prints only warnings, and never fails a run. */
class GraphReporter implements Reporter {
  readonly #rootDir: string;
  readonly #output: GraphOutput | undefined;
  #recording: Recording | undefined;

  constructor(globalConfig: Config.GlobalConfig, options: GraphReporterOptions = {}) {
    this.#rootDir = globalConfig.rootDir;
    this.#output = outputFor(globalConfig, options);
    this.#recording = new Recording(globalConfig);
  }

  onRunStart(): void {}

  onTestFileStart({ path, context }: Test): void {
    try {
      const test = { project: projectName(context.config), path: relativePath(this.#rootDir, path) };
      this.#recording?.store.noteStarted(test);
    } catch {
      // Saving will meet the same fault, and report it.
    }
  }

  onTestFileResult(test: Test, result: TestResult): void {
    this.#recording?.add(test, result);
  }

  async onRunComplete(contexts: Set<TestContext>): Promise<void> {
    // With `bail`, Jest may call this more than once.
    const recording = this.#recording;
    this.#recording = undefined;
    if (!recording) return;
    let record;
    try {
      record = await recording.finish();
      if (contexts.size === 0) return;
      record = await recording.store.saveRun(record);
    } catch (error) {
      warnOnce(`could not save ${recording.store.folder}, so these tests may run again: ${messageOf(error)}`);
    }
    if (recording.fellBack) {
      warnOnce(
        "the graph is static, as the tests ran without our runtime, and every test counts as affected. Use preset: 'jest-slipstream' to record what they really load.",
      );
    }
    try {
      if (record)
        await this.#output?.write(
          record,
          [...contexts].map(({ config }) => config),
        );
    } catch (error) {
      warnOnce(`could not write the graph to ${this.#output?.file}: ${messageOf(error)}`);
    }
  }

  getLastError(): void {}
}

export = GraphReporter;
