// Tests share Node's built-ins with the loader. Whatever the loader does with them in the middle of a test runs
// inside `withRealBuiltIns`, so that no spy sees or answers its calls, and the tracer knows they are not the test's.
import crypto from 'node:crypto';
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import url from 'node:url';
import { fieldsOf, Snapshot, type Field } from './snapshot';

export const BUILT_INS: Field[] = [
  ...fieldsOf(fs, 'readFileSync', 'writeFileSync', 'appendFileSync', 'readSync', 'writeSync'),
  ...fieldsOf(fs, 'openSync', 'closeSync', 'mkdirSync', 'renameSync', 'readdirSync'),
  ...fieldsOf(fs, 'existsSync', 'statSync', 'lstatSync', 'fstatSync', 'realpathSync'),
  ...fieldsOf(
    path,
    'basename',
    'dirname',
    'extname',
    'isAbsolute',
    'join',
    'normalize',
    'relative',
    'resolve',
  ),
  ...fieldsOf(url, 'fileURLToPath', 'pathToFileURL'),
  ...fieldsOf(crypto, 'createHash', 'hash'),
  ...fieldsOf(Buffer, 'concat', 'from'),
];

let real = new Snapshot(BUILT_INS);
let isInside = false;

export const isLoaderAtWork = (): boolean => isInside;

export function withRealBuiltIns<Result>(work: () => Result): Result {
  if (isInside) return work();
  isInside = true;
  try {
    return real.during(work);
  } finally {
    isInside = false;
  }
}

/**
 * Takes the built-ins as they are now for the real ones, and lets Node's own `require` use those: Jest loads some
 * dependencies at first use, such as when a test first reads a stack. Call it once, before any test has run.
 */
export function protectBuiltIns(): void {
  real = new Snapshot(BUILT_INS);
  const { require: load } = Module.prototype;
  Module.prototype.require = function (this: Module, id: string): unknown {
    return withRealBuiltIns(() => load.call(this, id));
  };
}
