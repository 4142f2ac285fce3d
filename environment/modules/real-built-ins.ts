// Tests share Node's built-ins with us and with Node's own loader. Work that is put off until the middle of
// a test must not be seen or answered by that test's spies.
import crypto from 'node:crypto';
import fs from 'node:fs';
import Module from 'node:module';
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

let real: Member[] = [];

/** Call it before any test has run, and after our own interceptions are in place. */
export function rememberBuiltIns(): void {
  if (real.length > 0) return;
  real = USED.flatMap(([owner, names]) =>
    names.map((name) => ({ owner, name, value: Reflect.get(owner, name) })),
  );
  shieldNodeLoader();
}

/**
 * Jest loads some of its dependencies at first use, such as when a test first reads a stack. Other
 * transformers happen to load those early, so suites that spy on `fs` have come to rely on it.
 */
function shieldNodeLoader(): void {
  const { require: load } = Module.prototype;
  Module.prototype.require = function (this: Module, id: string): unknown {
    return withRealBuiltIns(() => load.call(this, id));
  };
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
