import type { Config } from '@jest/types';
import type { Tracer } from './contract';

export interface TraceContext {
  config: Config.ProjectConfig;
  globalConfig: Config.GlobalConfig;
  testPath: string;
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

export const createTracer: (context: TraceContext) => Tracer = () => IDLE;
