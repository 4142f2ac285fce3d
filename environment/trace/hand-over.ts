// Gets a trace to the reporter.
import fs from 'node:fs';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type { Config } from '@jest/types';
import type { Channel, Inbox, Trace } from './trace';

const CHANNEL: Channel = 'jest-slipstream-traces';
const REPORTER = path.join(path.sep, 'reporters', 'graph.js');

// Tests share these modules with us, and may spy on them.
const { appendFileSync, mkdirSync } = fs;
const { join } = path;

/** Each run's reporter puts up a new one. A worker has none. */
export const inbox = (): Inbox | undefined => Reflect.get(globalThis, Symbol.for(CHANNEL));

export function reporterListens(globalConfig: Config.GlobalConfig): boolean {
  return inbox() !== undefined || (globalConfig.reporters ?? []).some(([file]) => file.endsWith(REPORTER));
}

/** Says whether it got there. A test file without a trace is run again next time. */
export function handOver(trace: Trace, cacheDirectory: string): boolean {
  const take = inbox();
  if (take) {
    take(trace);
    return true;
  }
  const folder = join(cacheDirectory, `${CHANNEL}-${isMainThread ? process.ppid : process.pid}`);
  try {
    mkdirSync(folder, { recursive: true });
    appendFileSync(join(folder, trace.list), `${JSON.stringify(trace)}\n`);
    return true;
  } catch {
    return false;
  }
}
