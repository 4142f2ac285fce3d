// Notices when a test may have changed a file, so that a quiet run need not ask the disk again and again.
import fs from 'node:fs';
import { intercept } from '../trace/intercept';
import { pathOf } from '../trace/watch-fs';
import { watchProcesses } from '../trace/watch-processes';

const CACHES = /^[\\/](?:slipstream|jest-|haste-map-|perf-cache-)/;
const RECORD = /[\\/]\.slipstream[\\/]/;

let cacheDirectory: string | undefined;
let beforeWrite: ((file: string) => void) | undefined;
let period = 0;
let isDisturbed = false;

/** It lasts to the end of the test file, as a write or a process may take effect at any later time. */
export function disturb(): void {
  isDisturbed = true;
}

function isBookkeeping(file: string): boolean {
  const isInCache = file.startsWith(cacheDirectory!) && CACHES.test(file.slice(cacheDirectory!.length));
  return isInCache || RECORD.test(file);
}

function noteWrite([target]: unknown[]): void {
  const file = pathOf(target);
  if (file !== undefined && isBookkeeping(file)) return;
  disturb();
  if (file !== undefined) beforeWrite?.(file);
}

function noteOpen(args: unknown[]): void {
  const flag = args[1];
  if (flag && typeof flag !== 'function' && flag !== 'r') noteWrite(args);
}

const noteDestination = (args: unknown[]): void => noteWrite(args.slice(1));

function noteMove(args: unknown[]): void {
  noteWrite(args);
  noteDestination(args);
}

/** Each stands for the callback, `Sync` and promise forms. Streams go through `open`. */
const WRITERS = {
  appendFile: noteWrite,
  copyFile: noteDestination,
  cp: noteDestination,
  link: noteDestination,
  open: noteOpen,
  rename: noteMove,
  rm: noteWrite,
  rmdir: noteWrite,
  symlink: noteDestination,
  truncate: noteWrite,
  unlink: noteWrite,
  writeFile: noteWrite,
};

function watch(): void {
  for (const [name, listener] of Object.entries(WRITERS)) {
    intercept(fs, name, listener);
    intercept(fs, `${name}Sync`, listener);
    intercept(fs.promises, name, listener);
  }
  watchProcesses(disturb);
}

/** Writes to Jest's cache and to the graph record do not count. */
export function beginTestFile(config: { cacheDirectory: string }): void {
  if (cacheDirectory === undefined) watch();
  cacheDirectory = config.cacheDirectory;
  if (isDisturbed) period++;
  isDisturbed = false;
}

/** The same number for as long as no test has written a file or started a process. NaN equals nothing. */
export function quietPeriod(): number {
  return isDisturbed ? NaN : period;
}

/** Call it when a run starts, as files may have been edited since the last. */
export function endQuietPeriod(): void {
  period++;
}

export function setWriteListener(listener: typeof beforeWrite): void {
  beforeWrite = listener;
}
