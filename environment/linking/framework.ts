// Jest's own modules, which it loads into every sandbox: jest-circus, expect and what they need.
import asyncHooks from 'node:async_hooks';
import { createRequire } from 'node:module';
import type { LoadOptions } from '../internals/contract';
import type { Sandbox } from '../sandbox';
import { forget, register } from './registry';

const INTERNAL: LoadOptions = { isInternalModule: true };

/**
 * Loaded once, outside the sandbox, as Jest does with chalk alone. They keep no state, no test can reach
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

const SHARED_BUILT_INS = /^(?:node:)?(?:path|url|util|util\/types)$/;

/** By importer, then by specifier. */
const shared = new Map<string, Map<string, unknown>>();

/** Node resolves it, so a project's `moduleNameMapper` entry for chalk does not reach Jest. */
function loadShared(from: string, specifier: string): unknown {
  let known = shared.get(from);
  if (!known) shared.set(from, (known = new Map()));
  if (!known.has(specifier)) {
    const exports: unknown = createRequire(from)(specifier);
    // Jest's interop helper would copy the properties of an object in this way, each time it imports it.
    const isCopied = typeof exports === 'object' && !Reflect.get(exports!, '__esModule');
    known.set(specifier, isCopied ? { ...exports, default: exports, __esModule: true } : exports);
  }
  return known.get(specifier);
}

export class Framework {
  private readonly storages: asyncHooks.AsyncLocalStorage<unknown>[] = [];

  constructor(private readonly sandbox: Sandbox) {}

  require(from: string, specifier: string): unknown {
    const { internals, links, stock } = this.sandbox;
    if (specifier === 'node:async_hooks' || specifier === 'async_hooks') return this.asyncHooks();
    if (SHARED.has(specifier) || SHARED_BUILT_INS.test(specifier)) return loadShared(from, specifier);
    const link = links.get(from, specifier);
    if (link.kind !== 'code' || !internals.isLive()) return stock.requireInternalModule(from, specifier);
    const registry = internals.internalRegistry();
    const known = registry.get(link.path);
    if (known) return known.exports;

    const module = register(registry, link.path, '');
    try {
      this.sandbox.executor.execute(module, INTERNAL, registry, from, specifier);
    } catch (error) {
      forget(registry, from, module);
      throw error;
    }
    module.loaded = true;
    return module.exports;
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
