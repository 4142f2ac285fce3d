// Notices when a test may have changed a file, so that a quiet run need not ask the disk again and again.
import fs from 'node:fs';
import { intercept } from '../trace/intercept';
import { watchProcesses } from '../trace/watch-processes';

/** Each stands for the callback, `Sync` and promise forms. Streams go through `open`. */
const WRITERS = [
  'appendFile',
  'copyFile',
  'cp',
  'link',
  'rename',
  'rm',
  'rmdir',
  'symlink',
  'truncate',
  'unlink',
  'writeFile',
];

const RECORD = /[\\/]\.slipstream[\\/]/;

let cacheDirectory: string | undefined;
let period = 0;
let isDisturbed = false;

/** It lasts to the end of the test file, as a write or a process may take effect at any later time. */
export function disturb(): void {
  isDisturbed = true;
}

function noteWrite([file]: unknown[]): void {
  if (typeof file !== 'string' || !(file.startsWith(cacheDirectory!) || RECORD.test(file))) disturb();
}

function noteOpen(args: unknown[]): void {
  const flag = args[1];
  if (flag && typeof flag !== 'function' && flag !== 'r') noteWrite(args);
}

function noteCopy(args: unknown[]): void {
  noteWrite(args);
  noteWrite(args.slice(1));
}

function watch(): void {
  for (const name of [...WRITERS, 'open']) {
    const hasTwoPaths = /copyFile|cp|^link|rename|symlink/.test(name);
    const listener = name === 'open' ? noteOpen : hasTwoPaths ? noteCopy : noteWrite;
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
