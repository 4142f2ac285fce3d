import { optionsOf } from '../../config/options';
import { getOrInsert } from '../../system/get-or-insert';
import type { Tracer } from '../loader/tracer';
import { FunctionUse } from './function-use';
import { inbox, reporterListens } from './hand-over';
import { Observations } from './observations';
import { Recorder, type RecordedTest } from './recorder';

export interface TraceContext extends RecordedTest {
  /** One object for each run and project in this process. */
  runId: object;
}

const ignore = (): void => {};

const IDLE: Tracer = {
  loaded: ignore,
  marks: (_path, _hash, { functions }) => new Uint8Array(functions.length),
  consulted: ignore,
  skipped: ignore,
  notSkipped: ignore,
  imported: ignore,
  builtIn: ignore,
  remember: (work) => ({ result: work(), replay: ignore }),
  finish: ignore,
};

/** A list is handed over bit by bit, so it serves one reporter. In watch mode, `runId` can outlive that. */
const lists = new WeakMap<object, { reader: unknown; observations: Observations }>();
const functionUses = new WeakMap<object, FunctionUse>();

/** The tracer for one test file. It records nothing unless the graph reporter is there to hear it. */
export function createTracer({ runId, ...test }: TraceContext): Tracer {
  const functions = getOrInsert(functionUses, runId, () => new FunctionUse());
  if (optionsOf(test.config).affectedBy === 'function') functions.beginTestFile(test.global);
  if (!reporterListens(test.globalConfig)) return IDLE;
  let list = lists.get(runId);
  if (!list || list.reader !== inbox())
    lists.set(runId, (list = { reader: inbox(), observations: new Observations() }));
  return new Recorder(test, list.observations, functions);
}
