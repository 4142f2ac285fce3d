// Tests share Node's built-ins with us and with Node's own loader. What we do in the middle of a test, such as
// loading a module, must not be seen or answered by that test's spies.
import crypto from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import url from 'node:url';
import { Snapshot, type Members } from './snapshot';

export const BUILT_INS: Members = [
  [fs, ['readFileSync', 'writeFileSync', 'openSync', 'readSync', 'writeSync', 'closeSync']],
  [fs, ['existsSync', 'statSync', 'lstatSync', 'fstatSync', 'realpathSync', 'readdirSync']],
  [path, ['basename', 'dirname', 'extname', 'isAbsolute', 'join', 'normalize', 'relative', 'resolve']],
  [url, ['fileURLToPath', 'pathToFileURL']],
  [crypto, ['createHash']],
  [Buffer, ['concat', 'from']],
];

let real = new Snapshot(BUILT_INS);

/** Call it before any test has run, once our own interceptions are in place. */
export function rememberBuiltIns(): void {
  real = new Snapshot(BUILT_INS);
}

export const withRealBuiltIns = <Result>(work: () => Result): Result => real.during(work);
