import type { Config } from '@jest/types';
import type { SkippedModule, Tracer } from '../loader/tracer';
import { FileUse } from './file-use';
import { handOver } from './hand-over';
import type { Observations } from './observations';
import { toolsOf } from './tools';
import type { Access, Observation } from './trace';
import { watchFs } from './watch-fs';
import { OPAQUE_BUILT_INS, watchProcesses } from '../interception/watch-processes';

export interface RecordedTest {
  config: Config.ProjectConfig;
  globalConfig: Config.GlobalConfig;
  testPath: string;
}

/** What one piece of work touched. */
interface Memory {
  observations: Observations;
  ids: number[];
  accesses: Access[];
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

  private readonly startedAt = Date.now();
  private readonly files: FileUse;
  /** 1 at the number of each observation that this test file made. */
  private ticks: Uint8Array;
  private readonly times: number[] = [];
  private readonly memories: number[][] = [];
  private blindSpot: string | undefined;
  private sawTestFile = false;
  private finished = false;

  constructor(
    private readonly test: RecordedTest,
    private readonly observations: Observations,
  ) {
    this.files = new FileUse(test.config.rootDir, test.config.cacheDirectory);
    this.ticks = new Uint8Array(observations.all.length + 64);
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
    const id = this.observations.module(path, hash);
    this.tick(id);
    this.times.push(id, Math.round(ms * 1000));
    if (path === this.test.testPath) this.sawTestFile = true;
    if (path.endsWith('.node')) this.losesSight('loads a native addon');
  }

  skipped(module: SkippedModule): void {
    for (const id of this.observations.skippedWithImports(module)) this.tick(id);
  }

  consulted(path: string, state: string): void {
    this.tick(this.observations.consulted(path, state));
  }

  notSkipped(path: string, culprit: string, line: number | undefined, reason: string): void {
    this.tick(this.observations.notSkipped(path, culprit, line ?? null, reason));
  }

  imported(from: string, specifier: string, path: string | undefined, mocked: boolean): void {
    this.tick(this.observations.import(from, specifier, path ?? null, mocked));
  }

  builtIn(name: string): void {
    if (OPAQUE_BUILT_INS.has(name)) this.losesSight(`uses node:${name}`);
  }

  remember<T>(work: () => T): { result: T; replay: (tracer: Tracer) => void } {
    const ids: number[] = [];
    this.memories.push(ids);
    try {
      const result = work();
      // A path is noted once, so the work may rest on any access so far.
      const { observations, blindSpot } = this;
      return {
        result,
        replay: Recorder.replayer({ observations, ids, accesses: this.files.all(), blindSpot }),
      };
    } finally {
      this.memories.pop();
    }
  }

  /** Apart from `remember`, so that the function does not keep the work's sandbox alive. */
  private static replayer({ observations, ids, accesses, blindSpot }: Memory): (tracer: Tracer) => void {
    return (tracer) => {
      if (!(tracer instanceof Recorder)) return;
      const isSameList = tracer.observations === observations;
      for (const id of ids) tracer.tick(isSameList ? id : tracer.observations.adopt(observations.all[id]!));
      tracer.files.adopt(accesses);
      tracer.blindSpot ??= blindSpot;
    };
  }

  finish(): void {
    if (this.finished) return;
    this.finished = true;
    if (Recorder.current === this) Recorder.current = undefined;
    const { config, globalConfig, testPath } = this.test;
    // On a Jest that the runtime does not know, modules load behind its back.
    if (!this.sawTestFile) this.losesSight('loads modules that the runtime cannot follow');
    const accesses = this.files.finish();
    if (this.files.madeFiles) this.forgetOwnModules();
    const trace = {
      project: config.id,
      testPath,
      startedAt: this.startedAt,
      list: this.observations.name,
      first: this.observations.handedOver,
      added: this.observations.all.slice(this.observations.handedOver),
      seen: this.tickedRanges(),
      times: this.times,
      accesses,
      tools: toolsOf(testPath, config, globalConfig),
      processStartedAt: PROCESS_START,
      blindSpot: this.blindSpot,
    };
    if (handOver(trace, config.cacheDirectory)) this.observations.handedOver = this.observations.all.length;
  }

  private losesSight(reason: string): void {
    this.blindSpot ??= reason;
  }

  private tick(id: number): void {
    if (id >= this.ticks.length) {
      const larger = new Uint8Array(id * 2);
      larger.set(this.ticks);
      this.ticks = larger;
    }
    this.ticks[id] = 1;
    if (this.memories.length > 0) for (const ids of this.memories) ids.push(id);
  }

  private forgetOwnModules(): void {
    const isOwn = (file: string | null): boolean => file !== null && this.files.supplied(file);
    this.observations.all.forEach((observation, id) => {
      if (this.ticks[id] && pathsIn(observation).some(isOwn)) this.ticks[id] = 0;
    });
  }

  private tickedRanges(): number[] {
    const ranges: number[] = [];
    for (let start = this.ticks.indexOf(1); start >= 0; start = this.ticks.indexOf(1, ranges.at(-1))) {
      const end = this.ticks.indexOf(0, start);
      ranges.push(start, end < 0 ? this.ticks.length : end);
    }
    return ranges;
  }
}
