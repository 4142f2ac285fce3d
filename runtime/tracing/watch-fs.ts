// Turns calls to `fs` into reads and writes of paths.
import fs from 'node:fs';
import path from 'node:path';
import { withRealBuiltIns } from '../../system/real-built-ins';
import type { FileUse } from './file-use';
import { intercept, isMachinery, type Listener } from '../interception/intercept';
import { pathOf } from '../interception/path-of';
import type { AccessKind } from './trace';

const { O_TRUNC, O_EXCL } = fs.constants;

type Options = { recursive?: boolean; flag?: string | number; cwd?: unknown } | undefined;
type Rule = (use: FileUse, args: unknown[]) => ReturnType<Listener>;

function read(use: FileUse, kind: AccessKind, value: unknown): void {
  const file = pathOf(value);
  if (file !== undefined) use.read(kind, file);
}

function write(use: FileUse, value: unknown, replacesContent: boolean): void {
  const file = pathOf(value);
  if (file !== undefined) use.write(file, replacesContent);
}

function open(use: FileUse, value: unknown, flag: unknown): void {
  const letters = typeof flag === 'string' ? flag : '';
  const bits = typeof flag === 'number' ? flag : 0;
  if (letters.includes('x') || bits & O_EXCL) read(use, 'entry', value);
  if (letters.includes('w') || bits & O_TRUNC) return write(use, value, true);
  if (letters.includes('a')) write(use, value, false);
  if (!letters.includes('a') || letters.includes('+')) read(use, 'file', value);
}

const reads =
  (kind: AccessKind): Rule =>
  (use, [file]) =>
    read(use, kind, file);

const lists: Rule = (use, [folder, options]) =>
  read(use, (options as Options)?.recursive ? 'tree' : 'folder', folder);

const copies =
  (kind: AccessKind, replacesContent: boolean): Rule =>
  (use, [from, to]) => {
    read(use, kind, from);
    write(use, to, replacesContent);
  };

const glob: Rule = (use, [patterns, options]) => {
  const cwd = pathOf((options as Options)?.cwd ?? '.')!;
  for (const pattern of [patterns].flat()) {
    const fixedPart = String(pattern).replace(/[^\\/]*[*?[{(!].*$/s, '');
    use.read('tree', path.resolve(cwd, fixedPart));
  }
};

const mkdtemp: Rule = (use, args) => {
  const note = (made: unknown): unknown => {
    withRealBuiltIns(() => {
      const folder = pathOf((made as { path?: unknown } | undefined)?.path ?? made);
      if (folder !== undefined) use.madeTemporary(folder);
    });
    return made;
  };
  const callback = args.at(-1);
  if (typeof callback !== 'function')
    return (made) => (made instanceof Promise ? made.then(note) : note(made));
  args[args.length - 1] = (...outcome: unknown[]): unknown => {
    note(outcome[1]);
    return callback(...outcome);
  };
  return undefined;
};

const symlink: Rule = (use, [target, link]) => {
  const file = pathOf(link);
  // Reads through the link may look like reads of the test's own files.
  if (file !== undefined)
    read(use, 'copy', typeof target === 'string' ? path.resolve(file, '..', target) : target);
  write(use, link, false);
};

/** Each stands for the callback, `Sync` and promise forms. Streams go through `open`. */
const RULES: Record<string, Rule> = {
  access: reads('entry'),
  exists: reads('entry'),
  readlink: reads('entry'),
  realpath: reads('entry'),
  rm: reads('entry'),
  rmdir: reads('entry'),
  unlink: reads('entry'),
  readFile: reads('file'),
  openAsBlob: reads('file'),
  // A size tells of the content.
  stat: reads('file'),
  lstat: reads('file'),
  readdir: lists,
  opendir: lists,
  glob,
  open: (use, [file, flag]) => open(use, file, flag),
  writeFile: (use, [file, , options]) => open(use, file, (options as Options)?.flag ?? 'w'),
  appendFile: (use, [file]) => write(use, file, false),
  mkdir: (use, [folder, options]) => {
    if (!(options as Options)?.recursive) read(use, 'entry', folder);
    write(use, folder, false);
  },
  mkdtemp,
  mkdtempDisposable: mkdtemp,
  copyFile: copies('file', true),
  link: copies('file', true),
  cp: copies('copy', false),
  rename: copies('copy', true),
  symlink,
};

/** From now on, tells `current()` of every call. */
export function watchFs(current: () => FileUse | undefined): void {
  function watch(owner: object, name: string, rule: Rule): void {
    intercept(owner, name, (args, caller) => {
      const use = current();
      if (!use) return undefined;
      const from = caller();
      // Such an `openSync` comes from `readFileSync`, which was seen already, or which a loader took before tracing began.
      if (isMachinery(from) || (name === 'openSync' && from === 'node:fs')) return undefined;
      try {
        return withRealBuiltIns(() => rule(use, args));
      } catch {
        // The arguments are bad, and `fs` is about to say so.
        return undefined;
      }
    });
  }
  for (const [name, rule] of Object.entries(RULES)) {
    watch(fs, name, rule);
    watch(fs, `${name}Sync`, rule);
    watch(fs.promises, name, rule);
  }
  watch(fs.realpath, 'native', reads('entry'));
  watch(fs.realpathSync, 'native', reads('entry'));
}

/** Node reads these files without `fs`. */
export function watchEnvFiles(sandboxProcess: NodeJS.Process, use: FileUse): void {
  intercept(sandboxProcess, 'loadEnvFile', ([file]) => read(use, 'file', file ?? '.env'));
}
