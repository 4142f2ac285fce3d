import type { Tracer } from './contract';
import { reporterListens } from './hand-over';
import { Observations } from './observations';
import { Recorder, type RecordedTest } from './recorder';

export interface TraceContext extends RecordedTest {
  /** One object for each run and project in this process. */
  runId: object;
}

const ignore = (): void => {};

const IDLE: Tracer = {
  loaded: ignore,
  skipped: ignore,
  notSkipped: ignore,
  imported: ignore,
  builtIn: ignore,
  remember: (work) => ({ result: work(), replay: ignore }),
  finish: ignore,
};

const lists = new WeakMap<object, Observations>();

/** The tracer for one test file. It does nothing unless the graph reporter is there to hear it. */
export function createTracer({ runId, ...test }: TraceContext): Tracer {
  if (!reporterListens(test.globalConfig)) return IDLE;
  let observations = lists.get(runId);
  if (!observations) lists.set(runId, (observations = new Observations()));
  return new Recorder(test, observations);
}
