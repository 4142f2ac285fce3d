// Jest's own modules, which it loads into every sandbox: jest-circus, expect and what they need.
import asyncHooks from 'node:async_hooks';
import { createRequire } from 'node:module';
import { getOrInsert } from '../../system/get-or-insert';
import { withRealBuiltIns } from '../../system/real-built-ins';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { Internals, LoadOptions } from '../jest/internals';
import type { StockLoader } from '../jest/stock-runtime';
import type { Executor } from './executor';
import { SourceMapConsumer } from './source-map-consumer';

interface Parts {
  executor: Executor;
  internals: Pick<Internals, 'isLive' | 'internalRegistry'>;
  resolutions: ResolutionCache;
  stock: StockLoader;
}

const INTERNAL: LoadOptions = { isInternalModule: true };

/**
 * Packages that load once, outside the sandbox, as chalk alone does in Jest. They keep no state, no test can reach
 * Jest's copy of them, and they never ask which realm a value is from, as `pretty-format` does.
 */
const SHARED = new Set([
  '@babel/code-frame',
  '@jest/diff-sequences',
  '@jest/react-is-18',
  '@jest/react-is-19',
  '@jest/transform',
  'ansi-styles',
  'chalk',
  'ci-info',
  'diff-sequences',
  'graceful-fs',
  'micromatch',
  'natural-compare',
  'picomatch',
  'pure-rand',
  'react-is',
  'semver',
  'slash',
  'stack-utils',
  'yocto-queue',
]);

/** How Jest marks a path that Node is to load. */
const OUTSIDE_SANDBOX = 'jest-main:';
const SHARED_BUILT_INS = /^(?:node:)?(?:path|url|util|util\/types)$/;

const shared = new Map<string, unknown>();

/** Node resolves the module, so a project's `moduleNameMapper` entry for chalk does not reach Jest. */
function loadShared(from: string, specifier: string): unknown {
  return getOrInsert(shared, `${from}\0${specifier}`, () => {
    const exports: unknown = withRealBuiltIns(() => createRequire(from)(specifier));
    // Jest's interop helper would copy the properties of an object in this way, each time it imports it.
    const isCopied = typeof exports === 'object' && !Reflect.get(exports!, '__esModule');
    return isCopied ? { ...exports, default: exports, __esModule: true } : exports;
  });
}

/** Jest 29 loads Babel for inline snapshots, which few runs write, and takes only functions from it. */
function functionsOnDemand(load: () => unknown): object {
  type Functions = Record<string, (...args: unknown[]) => unknown>;
  const get =
    (_: object, name: string) =>
    (...args: unknown[]): unknown =>
      (load() as Functions)[name]!(...args);
  return new Proxy({}, { get });
}

export class FrameworkLoader {
  private readonly storages: asyncHooks.AsyncLocalStorage<unknown>[] = [];

  constructor(private readonly parts: Parts) {}

  load(from: string, specifier: string): unknown {
    const { executor, internals, resolutions, stock } = this.parts;
    if (specifier === 'node:async_hooks' || specifier === 'async_hooks') return this.asyncHooks();
    if (SHARED.has(specifier) || SHARED_BUILT_INS.test(specifier)) return loadShared(from, specifier);
    if (specifier === 'source-map' && from.endsWith('source-map-support.js')) return { SourceMapConsumer };
    if (specifier.startsWith(OUTSIDE_SANDBOX)) {
      const load = (): unknown => stock.requireInternalModule(from, specifier);
      return from.endsWith('InlineSnapshots.js') && specifier.includes('%40babel')
        ? functionsOnDemand(load)
        : load();
    }
    const resolved = resolutions.get(from, specifier, false);
    return resolved.kind === 'code' && internals.isLive()
      ? executor.load({ from, specifier, resolved, suffix: '' }, internals.internalRegistry(), INTERNAL)
      : stock.requireInternalModule(from, specifier);
  }

  /**
   * jest-circus leaves a storage switched on for each test file. Before Node 24, every promise of every later
   * file is then passed to each of them, and a run takes quadratic time.
   */
  teardown(): void {
    for (const storage of this.storages) storage.disable();
  }

  private asyncHooks(): object {
    const { storages } = this;
    function AsyncLocalStorage(...args: []): object {
      const storage = new asyncHooks.AsyncLocalStorage(...args);
      storages.push(storage);
      return storage;
    }
    return { ...asyncHooks, AsyncLocalStorage };
  }
}
