// Gets a trace to the reporter.
import fs from 'node:fs';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type { Config } from '@jest/types';
import type { Channel, Inbox, Trace } from './trace';

const CHANNEL: Channel = 'jest-slipstream-traces';
const REPORTER = path.join(path.sep, 'reporters', 'graph.js');

/** The function that takes traces in the reporter's process. Each run has a new one, and a worker has none. */
export const inbox = (): Inbox | undefined => Reflect.get(globalThis, Symbol.for(CHANNEL));

export function reporterListens(globalConfig: Config.GlobalConfig): boolean {
  return inbox() !== undefined || (globalConfig.reporters ?? []).some(([file]) => file.endsWith(REPORTER));
}

/** Says whether the trace reached the reporter. A test file without a trace is run again next time. */
export function handOver(trace: Trace, cacheDirectory: string): boolean {
  const take = inbox();
  if (take) {
    take(trace);
    return true;
  }
  const folder = path.join(cacheDirectory, `${CHANNEL}-${isMainThread ? process.ppid : process.pid}`);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.appendFileSync(path.join(folder, trace.list), `${JSON.stringify(trace)}\n`);
    return true;
  } catch {
    return false;
  }
}
