// Notices when a test starts something whose reads we cannot see.
import childProcess from 'node:child_process';
import workerThreads from 'node:worker_threads';
import { intercept, isMachinery } from './intercept';

/** Built-ins that reach the disk without `fs`. */
export const OPAQUE_BUILT_INS = new Set(['sqlite', 'wasi']);

/** The listeners share one interception, as a second would take the first for the caller. */
const listeners: Array<(what: string) => void> = [];

/** From now on, calls `started` with what was started. */
export function watchProcesses(started: (what: string) => void): void {
  if (listeners.push(started) > 1) return;
  function watch(owner: object, name: string, what: string): void {
    intercept(owner, name, (_, caller) => {
      if (!isMachinery(caller())) for (const listener of listeners) listener(what);
    });
  }
  // Every asynchronous way to start a process ends here, `cluster.fork` included.
  watch(childProcess.ChildProcess.prototype, 'spawn', 'a process');
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) watch(childProcess, name, 'a process');
  watch(workerThreads, 'Worker', 'a worker');
}
