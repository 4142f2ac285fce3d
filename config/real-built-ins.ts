// Tests share Node's built-ins with us and with Node's own loader. What we do in the middle of a test, such as
// loading a module, must not be seen or answered by that test's spies.
import crypto from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import url from 'node:url';

const USED: Array<[owner: object, names: string[]]> = [
  [fs, ['readFileSync', 'writeFileSync', 'openSync', 'readSync', 'writeSync', 'closeSync']],
  [fs, ['existsSync', 'statSync', 'lstatSync', 'fstatSync', 'realpathSync', 'readdirSync']],
  [path, ['basename', 'dirname', 'extname', 'isAbsolute', 'join', 'normalize', 'relative', 'resolve']],
  [url, ['fileURLToPath', 'pathToFileURL']],
  [crypto, ['createHash']],
  [Buffer, ['concat', 'from']],
];

interface Member {
  owner: object;
  name: string;
  value: unknown;
}

const snapshot = (): Member[] =>
  USED.flatMap(([owner, names]) => names.map((name) => ({ owner, name, value: Reflect.get(owner, name) })));

let real = snapshot();

/** Call it before any test has run, once our own interceptions are in place. */
export function rememberBuiltIns(): void {
  real = snapshot();
}

const isReplaced = ({ owner, name, value }: Member): boolean => Reflect.get(owner, name) !== value;

export const areBuiltInsReal = (): boolean => !real.some(isReplaced);

export function withRealBuiltIns<Result>(work: () => Result): Result {
  if (areBuiltInsReal()) return work();
  const replaced = real.filter(isReplaced);
  const spies = replaced.map(({ owner, name }) => Reflect.get(owner, name));
  for (const { owner, name, value } of replaced) Reflect.set(owner, name, value);
  try {
    return work();
  } finally {
    replaced.forEach(({ owner, name }, index) => Reflect.set(owner, name, spies[index]));
  }
}
