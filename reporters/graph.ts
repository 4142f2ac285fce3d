import type { AggregatedResult, Reporter, Test, TestContext, TestResult } from '@jest/reporters';
import type { Config } from '@jest/types';
import { optionsOf } from '../config/options';
import { relativePath } from '../config/paths';
import { PluginNotice } from '../config/plugins/notice';
import { warnOnce } from '../config/warn';
import { projectName, type RunRecord } from '../graph/storage/record';
import { Recording } from '../graph/ingest';
import type { Typecheck } from '../typecheck';
import { unaffectedTests } from '../typecheck/unaffected';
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

/**
 * Keeps the record of what each test file touched, and has those files' types checked where a project asks
 * for that. Only the type check can fail a run.
 */
class GraphReporter implements Reporter {
  readonly #globalConfig: Config.GlobalConfig;
  readonly #output: GraphOutput | undefined;
  readonly #pluginNotice = new PluginNotice();
  #recording: Recording | undefined;
  #typecheck: Typecheck | undefined;
  #typeErrors: Error | undefined;

  constructor(globalConfig: Config.GlobalConfig, options: GraphReporterOptions = {}) {
    this.#globalConfig = globalConfig;
    this.#output = outputFor(globalConfig, options);
    this.#recording = new Recording(globalConfig);
  }

  onRunStart(): void {
    for (const test of unaffectedTests.splice(0)) this.#checkTypesOf(test);
  }

  onTestFileStart(test: Test): void {
    this.#checkTypesOf(test);
    const notice = this.#pluginNotice.for(test.path, test.context.config);
    if (notice) process.stderr.write(`jest-slipstream: ${notice}\n`);
    try {
      const path = relativePath(this.#globalConfig.rootDir, test.path);
      this.#recording?.store.noteStarted({ project: projectName(test.context.config), path });
    } catch {
      // Saving will meet the same fault, and report it.
    }
  }

  onTestFileResult(test: Test, result: TestResult): void {
    this.#recording?.add(test, result);
  }

  async onRunComplete(contexts: Set<TestContext>, results?: AggregatedResult): Promise<void> {
    // With `bail`, Jest may call this more than once.
    const recording = this.#recording;
    this.#recording = undefined;
    if (!recording) return;
    const record = await this.#save(recording, contexts);
    if (results?.wasInterrupted || results?.runExecError) await this.#typecheck?.cancel();
    else this.#typeErrors = await this.#typecheck?.finish(record ?? recording.store.open().record);
  }

  getLastError(): Error | undefined {
    return this.#typeErrors;
  }

  #checkTypesOf(test: Test): void {
    if (!optionsOf(test.context.config).typecheck || !this.#recording) return;
    const { Typecheck } = require('../typecheck') as typeof import('../typecheck');
    (this.#typecheck ??= new Typecheck(this.#globalConfig)).add(test);
  }

  /** Gives the record, or as much of it as this run made. */
  async #save(recording: Recording, contexts: Set<TestContext>): Promise<RunRecord | undefined> {
    let record;
    try {
      record = await recording.finish();
      if (contexts.size === 0) return undefined;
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
      const configs = [...contexts].map(({ config }) => config);
      if (record) await this.#output?.write(record, configs);
    } catch (error) {
      warnOnce(`could not write the graph to ${this.#output?.file}: ${messageOf(error)}`);
    }
    return record;
  }
}

export = GraphReporter;
