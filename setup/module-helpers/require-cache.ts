import { check, checkFunction, isRecord } from '../arguments';
import { requireFor, testFile } from './locate';

export interface RequireCacheOptions {
  /** Gives the path of a module. For a miss it throws, or gives null or undefined. */
  resolve?: (id: string) => string | null | undefined;
}

export interface RequireCache {
  /** The resolved path of a module. It does not load it. */
  require(id: string): string;
}

const resolveFromTest = (id: string): string => requireFor(testFile()).resolve(id);

export function createRequireCache(options: RequireCacheOptions = {}): RequireCache {
  check(isRecord(options as unknown), 'createRequireCache: options', 'an object', options);
  const { resolve = resolveFromTest } = options;
  checkFunction('createRequireCache: resolve', resolve);
  const paths = new Map<string, string>();

  function find(id: string): string {
    let cause: unknown;
    try {
      const found = resolve(id);
      if (found) return found;
    } catch (error) {
      cause = error;
    }
    const miss = new Error(`Cannot find module '${id}'`, cause === undefined ? undefined : { cause });
    throw Object.assign(miss, { code: 'MODULE_NOT_FOUND' });
  }

  return {
    require(id) {
      check(typeof id === 'string', 'require: id', 'a string', id);
      if (!paths.has(id)) paths.set(id, find(id));
      return paths.get(id)!;
    },
  };
}
