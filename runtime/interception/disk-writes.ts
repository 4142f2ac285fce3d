// Notices when a test may have changed a file, so that a run without writes need not ask the disk again and again.
import fs from 'node:fs';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { intercept } from './intercept';
import { pathOf } from './path-of';
import { watchProcesses } from './watch-processes';

const CACHES = /^[\\/](?:slipstream|jest-|haste-map-|perf-cache-)/;
const RECORD = /[\\/]\.slipstream[\\/]/;

let cacheDirectory: string | undefined;
let beforeWrite: ((file: string) => void) | undefined;
let state = {};
let mayBeChanging = false;

/** The disk counts as changing until the test file ends, as a write or a process may take effect at any later time. */
export function noteDiskChange(): void {
  mayBeChanging = true;
}

function isBookkeeping(file: string): boolean {
  const isInCache = file.startsWith(cacheDirectory!) && CACHES.test(file.slice(cacheDirectory!.length));
  return isInCache || RECORD.test(file);
}

function noteWrite([target]: unknown[]): void {
  const file = withRealBuiltIns(() => pathOf(target));
  if (file !== undefined && isBookkeeping(file)) return;
  noteDiskChange();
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

/** Each name stands for the callback, `Sync` and promise forms. Streams go through `open`. */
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
  watchProcesses(noteDiskChange);
}

/** Writes to Jest's cache and to the graph record do not count. */
export function beginTestFile(config: { cacheDirectory: string }): void {
  if (cacheDirectory === undefined) watch();
  cacheDirectory = config.cacheDirectory;
  if (mayBeChanging) state = {};
  mayBeChanging = false;
}

export const isDiskChanging = (): boolean => mayBeChanging;

/** The same object for as long as the disk can be trusted to be unchanged. While it cannot, a new one each time. */
export function diskState(): object {
  return mayBeChanging ? {} : state;
}

export function setWriteListener(listener: typeof beforeWrite): void {
  beforeWrite = listener;
}
