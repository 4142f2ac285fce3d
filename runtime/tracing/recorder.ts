import type { Config } from '@jest/types';
import { optionsOf } from '../../config/options';
import type { MarkedModule } from '../../transformer/functions/marks';
import { blindSpotFor } from './blind-spots';
import type { SkippedModule, Tracer } from '../loader/tracer';
import { FileUse } from './file-use';
import type { FunctionUse } from './function-use';
import { handOver } from './hand-over';
import type { Observations } from './observations';
import { Ticks } from './ticks';
import { toolPackages, toolsOf } from './tools';
import type { Access, Observation, VariableReads } from './trace';
import { VariableUse, watchVariables } from './variable-use';
import { watchEnvFiles, watchFs } from './watch-fs';
import { OPAQUE_BUILT_INS, watchProcesses } from '../interception/watch-processes';

export interface RecordedTest {
  config: Config.ProjectConfig;
  globalConfig: Config.GlobalConfig;
  testPath: string;
  /** The sandbox's global object. */
  global: typeof globalThis;
}

/** What one piece of work touched. */
interface Memory {
  observations: Observations;
  ids: number[];
  accesses: Access[];
  variables: VariableReads;
  blindSpot: string | undefined;
}

const PROCESS_START = Date.now() - process.uptime() * 1000;

function pathsIn(observation: Observation): (string | null)[] {
  return observation[0] === 'import' ? [observation[1], observation[3]] : [observation[1]];
}

/** Traces one test file. A process runs one at a time, so every call to `fs` belongs to the newest. */
export class Recorder implements Tracer {
  private static current: Recorder | undefined;
  private static watching = false;
  private static readonly currentVariables = (): VariableUse | undefined => Recorder.current?.variables;

  private readonly startedAt = Date.now();
  private readonly test: Omit<RecordedTest, 'global'>;
  private readonly files: FileUse;
  private readonly variables: VariableUse;
  private readonly setupFiles: string[];
  private isSettingUp: boolean;
  private readonly ticks: Ticks;
  private readonly times: number[] = [];
  private blindSpot: string | undefined;
  private sawTestFile = false;
  private finished = false;

  constructor(
    { global, ...test }: RecordedTest,
    private readonly observations: Observations,
    private readonly functions: FunctionUse,
  ) {
    const { rootDir, cacheDirectory, setupFiles, setupFilesAfterEnv } = test.config;
    this.test = test;
    this.files = new FileUse(rootDir, cacheDirectory);
    this.setupFiles = [...setupFiles, ...setupFilesAfterEnv];
    this.isSettingUp = this.setupFiles.length > 0;
    this.variables = new VariableUse((caller) => this.isSettingUp || this.setupFiles.includes(caller));
    global.process.env = watchVariables(global.process.env, Recorder.currentVariables);
    watchEnvFiles(global.process, this.files);
    this.ticks = new Ticks(observations);
    Recorder.watch();
    Recorder.current = this;
  }

  private static watch(): void {
    if (Recorder.watching) return;
    Recorder.watching = true;
    watchFs(() => Recorder.current?.files);
    watchProcesses((what) => Recorder.current?.losesSight(`starts ${what}`));
  }

  loaded(path: string, hash: string, ms: number): void {
    const isTestFile = path === this.test.testPath;
    // Whoever edits a test file expects it to run.
    const skeleton = isTestFile ? undefined : this.functions.skeletonOf(path, hash);
    const id = this.observations.module(path, hash, skeleton ?? '');
    this.ticks.add(id);
    this.times.push(id, Math.round(ms * 1000));
    if (isTestFile) this.sawTestFile = true;
    if (path === this.setupFiles.at(-1)) this.isSettingUp = false;
    if (path.endsWith('.node')) this.losesSight('loads a native addon', path);
  }

  marks(path: string, hash: string, module: MarkedModule): Uint8Array {
    return this.functions.flagsOf(path, hash, module);
  }

  consulted(path: string, state: string): void {
    this.ticks.add(this.observations.number(['consulted', path, state]));
  }

  skipped(module: SkippedModule): void {
    for (const id of this.observations.skippedWithImports(module)) this.ticks.add(id);
  }

  notSkipped(path: string, culprit: string, line: number | undefined, reason: string): void {
    this.ticks.add(this.observations.number(['not-skipped', path, culprit, line ?? null, reason]));
  }

  imported(from: string, specifier: string, path: string | undefined, mocked: boolean): void {
    this.ticks.add(this.observations.import(from, specifier, path ?? null, mocked));
  }

  builtIn(name: string): void {
    if (OPAQUE_BUILT_INS.has(name)) this.losesSight(`uses node:${name}`);
  }

  remember<T>(work: () => T): { result: T; replay: (tracer: Tracer) => void } {
    let result!: T;
    this.tickFunctions();
    const ids = this.ticks.collect(() => {
      result = work();
      this.tickFunctions();
    });
    // A path or variable is noted once, so the work may rest on any access so far.
    const { observations, blindSpot, files, variables } = this;
    const memory = { observations, ids, blindSpot, accesses: files.all(), variables: variables.all() };
    return { result, replay: Recorder.replayer(memory) };
  }

  /** Apart from `remember`, so that the function does not keep the work's sandbox alive. */
  private static replayer(memory: Memory): (tracer: Tracer) => void {
    const { observations, ids, accesses, variables, blindSpot } = memory;
    return (tracer) => {
      if (!(tracer instanceof Recorder)) return;
      const isSameList = tracer.observations === observations;
      for (const id of ids)
        tracer.ticks.add(isSameList ? id : tracer.observations.number(observations.all[id]!));
      tracer.files.adopt(accesses);
      tracer.variables.adopt(variables);
      tracer.blindSpot ??= blindSpot;
    };
  }

  finish(): void {
    if (this.finished) return;
    this.finished = true;
    if (Recorder.current === this) Recorder.current = undefined;
    const { config, globalConfig, testPath } = this.test;
    // On a Jest that the runtime does not know, modules load behind its back.
    if (!this.sawTestFile) this.blindSpot ??= 'loads modules that the runtime cannot follow';
    this.tickFunctions();
    const tools = toolsOf(testPath, config, globalConfig);
    this.observations.outsideSandbox(toolPackages);
    const accesses = this.files.finish();
    const isOwn = (file: string | null): boolean => file !== null && this.files.supplied(file);
    if (this.files.madeFiles) this.ticks.remove((observation) => pathsIn(observation).some(isOwn));
    const trace = {
      project: config.id,
      testPath,
      startedAt: this.startedAt,
      list: this.observations.name,
      first: this.observations.handedOver,
      added: this.observations.all.slice(this.observations.handedOver),
      seen: this.ticks.ranges(),
      times: this.times,
      accesses,
      variables: this.variables.all(),
      tools,
      processStartedAt: PROCESS_START,
      blindSpot: this.blindSpot,
    };
    if (handOver(trace, config.cacheDirectory)) this.observations.handedOver = this.observations.all.length;
  }

  private losesSight(what: string, addon?: string): void {
    this.blindSpot ??= blindSpotFor(what, optionsOf(this.test.config).trustedPackages, addon);
  }

  private tickFunctions(): void {
    this.functions.takeUsed((module, index) => {
      if (module.path === this.test.testPath) return;
      this.ticks.add(this.observations.module(module.path, module.hash, module.skeleton));
      this.ticks.add(this.observations.function(module, index));
    });
  }
}
