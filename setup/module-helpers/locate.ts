// Which file called a helper, and what names mean there.
import { bridge, builtIn, expectState, insideJest, jestObject } from '../sandbox';

const path = builtIn<typeof import('path')>('path');

/** In a sandbox, this is Jest's `require` for that file. */
export function requireFor(file: string): NodeJS.Require {
  return builtIn<typeof import('module')>('module').createRequire(file);
}

/** Outside Jest, a file in the working directory. */
export function testFile(): string {
  return bridge?.testPath ?? expectState()?.testPath ?? path.resolve('index.js');
}

/** The file whose code is calling `helper`. */
export function callerOf(helper: (...args: never[]) => unknown): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, sites) => sites;
    Error.stackTraceLimit = 10;
    Error.captureStackTrace(holder, helper);
    const file = holder.stack?.map((site) => site.getFileName()).find(Boolean) ?? testFile();
    return file.startsWith('file:') ? builtIn<typeof import('url')>('url').fileURLToPath(file) : file;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

export function jestFor(file: string): typeof jest {
  if (!insideJest) return jestObject();
  return bridge ? bridge.jestFor(file) : requireFor(file)('@jest/globals').jest;
}

/** The path of a module, the name of a built-in, or undefined. */
export function locate(from: string, specifier: string): string | undefined {
  if (builtIn<typeof import('module')>('module').isBuiltin(specifier)) return specifier.replace(/^node:/, '');
  try {
    return bridge ? bridge.resolve(from, specifier) : requireFor(from).resolve(specifier);
  } catch {
    return undefined;
  }
}

export function isPath(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier) || path.isAbsolute(specifier);
}

/** An absolute path under `rootDir`. Stock Jest does not tell a sandbox its `rootDir`. */
export function underRoot(directory: string, name: string): string {
  return path.join(path.resolve(bridge?.rootDir ?? '', directory.replace(/^<rootDir>/, '.')), name);
}
