// The helpers that tests import. Each is declared here, where Node's ESM loader can see its name, and
// loaded on first use.
import type * as Mapper from './config/module-name-mapper';
import type { ModuleCacheStats } from './runtime/bridge/contract';
import type * as Graph from './graph';
import type * as Resolver from './resolver/resolve-module';
import type * as Fetch from './setup/fetch';
import type * as DynamicImports from './setup/module-helpers/dynamic-imports';
import type * as Mocks from './setup/module-helpers/mocks';
import type * as RequireCache from './setup/module-helpers/require-cache';
import { bridge, insideJest, load } from './setup/sandbox';
import type * as Spies from './setup/spy';
import type * as Waiting from './setup/waiting';

export type { ModuleCacheStats };
export type { DependencyGraph, GraphConfig } from './graph';
export type { FetchExpectation, FetchRequest, FetchResponse, FetchRoute } from './setup/fetch/types';
export type { SlipstreamMatchers } from './setup/matchers/types';
export type { DynamicImportMock, DynamicImportOptions } from './setup/module-helpers/dynamic-imports';
export type { ModuleMock } from './setup/module-helpers/mocks';
export type { RequireCache, RequireCacheOptions } from './setup/module-helpers/require-cache';
export type { ResolveModule } from './setup/module-helpers/resolve-module-type';
export type { Spy, SpyResult } from './setup/spy';
export type {} from './transformer/coverage/global';

/** The absolute path of the file that a module name means in another file, or null. */
export let resolveModule: typeof Resolver.resolveModule;
/** An object whose `require(id)` gives the resolved path, and resolves each id once. */
export let createRequireCache: typeof RequireCache.createRequireCache;
/** Turns literal module names into the patterns that `moduleNameMapper` takes. */
export let createJestModuleNameMapper: typeof Mapper.createJestModuleNameMapper;

/** Replaces the module at a path under `rootDir` with `{}`. Hoisted. */
export let interceptImport: typeof Mocks.interceptImport;
/** Mocks a module so that every export calls one implementation. Hoisted. */
export let createMock: typeof Mocks.createMock;
/** Provides a module that is not on disk. Hoisted. */
export let virtualModule: typeof Mocks.virtualModule;
/** As `jest.mock`, but built once per worker and copied for later test files. Hoisted. */
export let cachedMock: typeof Mocks.cachedMock;
/** Decides what `import()` gives for each name, until the test ends. */
export let mockDynamicImports: typeof DynamicImports.mockDynamicImports;
/** A mock function that receives the specifier of every `import()`. It is reset after each test. */
export let dynamicImportMock: DynamicImports.DynamicImportMock;

/** Replaces the global `fetch` with a mock function that answers from these routes. */
export let mockFetch: typeof Fetch.mockFetch;
/** Drops every route and puts the original `fetch` back. */
export let resetMockFetch: typeof Fetch.resetMockFetch;

/** Wraps a function and records its calls. */
export let createSpy: typeof Spies.createSpy;

/** Calls `fn` until it resolves, `maxRetries + 1` times at most, doubling the delay each time. */
export let retry: typeof Waiting.retry;
/** Calls `fn` once and settles as it does, or rejects after `timeout`. It does not poll. */
export let waitFor: typeof Waiting.waitFor;
/** Settles as the promise does, or rejects after `timeout`. */
export let rejectAfter: typeof Waiting.rejectAfter;
/** Awaits a value, then awaits `assertion(value)`. */
export let asyncAssertion: typeof Waiting.asyncAssertion;
/** Settles as the promise does, or rejects after `timeout`, which is 5000 by default. */
export let waitsForPromise: typeof Waiting.waitsForPromise;
/** Polls until the condition holds, or rejects after `timeout`, which is 5000 by default. */
export let waitsForCondition: typeof Waiting.waitsForCondition;
/** What every time-out of these helpers rejects with. */
export let TimeoutError: typeof Waiting.TimeoutError;
export type TimeoutError = Waiting.TimeoutError;

/** The counts of this worker's module cache. All are zero without jest-slipstream's runtime. */
export function getModuleCacheStats(): ModuleCacheStats {
  return { hits: 0, misses: 0, entries: 0, bytes: 0, ...bridge?.cacheStats() };
}

/** What each test file imports, read from the source text. */
export const generateDependencyGraph: typeof Graph.generateDependencyGraph = (...args) =>
  // Not a getter as the others are: Node reads them all when an ES module imports this one.
  load<typeof Graph>('../graph').generateDependencyGraph(...args);

/** Each module, as `setup/` names it, and the exports above that it provides. */
const PROVIDERS = {
  '../config/module-name-mapper': ['createJestModuleNameMapper'],
  '../resolver/resolve-module': ['resolveModule'],
  './module-helpers/require-cache': ['createRequireCache'],
  './module-helpers/mocks': ['interceptImport', 'createMock', 'virtualModule', 'cachedMock'],
  './module-helpers/dynamic-imports': ['mockDynamicImports', 'dynamicImportMock'],
  './fetch': ['mockFetch', 'resetMockFetch'],
  './spy': ['createSpy'],
  './waiting': [
    'retry',
    'waitFor',
    'rejectAfter',
    'asyncAssertion',
    'waitsForPromise',
    'waitsForCondition',
    'TimeoutError',
  ],
};

function activate(): void {
  if (insideJest) load<typeof import('./setup/activate')>('./activate').activate();
}

for (const [id, names] of Object.entries(PROVIDERS)) {
  for (const name of names) {
    Object.defineProperty(exports, name, {
      enumerable: true,
      configurable: true,
      get() {
        activate();
        return load<Record<string, unknown>>(id)[name];
      },
    });
  }
}
activate();
