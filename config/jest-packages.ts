import { createRequire } from 'node:module';
import path from 'node:path';
import { getOrInsert } from '../system/get-or-insert';

/** Each of these depends on the next, so the chain holds under pnpm too. */
const CHAIN = ['jest', 'jest-cli', '@jest/core', 'jest-runner'];
const RUNNING_JEST = /[\\/](jest-runner|@jest[\\/]core)[\\/]build[\\/]/;

let starts: string[] | undefined;
/** Under `--coverage`, one package is asked for with every module. */
const found = new Map<string, string>();

function installedChain(directory: string): string[] {
  const files = [path.join(directory, 'package.json')];
  try {
    for (const name of CHAIN) files.unshift(createRequire(files[0]!).resolve(name));
  } catch {
    // What resolved so far is still worth trying.
  }
  return files;
}

function* startingPoints(): Generator<string> {
  if (!starts?.length) starts = Object.keys(require.cache).filter((file) => RUNNING_JEST.test(file));
  yield* starts;
  yield* installedChain(process.cwd());
  yield* installedChain(__dirname);
}

function search(name: string): string {
  for (const start of startingPoints()) {
    try {
      return createRequire(start).resolve(name);
    } catch {
      // Not a dependency of this package.
    }
  }
  throw new Error(`jest-slipstream cannot find '${name}'. Install Jest: npm install --save-dev jest`);
}

/** Finds one of Jest's packages in the copy of Jest that is running, else in the project's. */
export function resolveFromJest(name: string): string {
  return starts?.length ? getOrInsert(found, name, search) : search(name);
}

export function requireFromJest<Module>(name: string): Module {
  return require(resolveFromJest(name)) as Module;
}
