// What importing the package root sets up in a sandbox.
import type { DYNAMIC_IMPORT_HOOK, DynamicImportHook } from '../transformer/contract';
import { followTests } from './lifecycle';
import { expectState, load, perSandbox } from './sandbox';

const HOOK: typeof DYNAMIC_IMPORT_HOOK = 'jest-slipstream.dynamic-import';

/** The hook goes in at once, because a test may first touch `dynamicImportMock` after the `import()` that it asks about. */
function hookDynamicImports(): void {
  const hook: DynamicImportHook = (...args) =>
    load<typeof import('./module-helpers/dynamic-imports')>(
      './module-helpers/dynamic-imports',
    ).interceptDynamicImport(...args);
  Object.defineProperty(globalThis, Symbol.for(HOOK), { value: hook, configurable: true, writable: true });
}

/**
 * Behind `resolves`, Jest calls a matcher only once the promise has resolved: too late to describe a
 * rejection or to notice a missing `await`. So the global `expect` gets the full matcher there.
 */
function completeResolvesWith(): void {
  if (typeof expect !== 'function') return;
  const { matchers } = Reflect.get(globalThis, Symbol.for('$$jest-matchers-object'));
  const isOurs = (name: string): boolean => Symbol.for('jest-slipstream.matchers') in matchers[name];
  const completed = new Proxy(expect, {
    apply(original, self, args) {
      const expectation = Reflect.apply(original, self, args);
      if (expectation?.resolves && isOurs('with') && isOurs('resolvesWith')) {
        expectation.resolves.with = expectation.resolvesWith;
        expectation.resolves.not.with = expectation.not.resolvesWith;
      }
      return expectation;
    },
  });
  Reflect.set(globalThis, 'expect', completed);
}

/** Can be called again: in `setupFiles` there is no test framework yet. */
export function activate(): void {
  const progress = perSandbox('activation', () => ({ isComplete: false }));
  if (progress.isComplete) return;
  hookDynamicImports();
  if (!expectState()?.testPath) return;
  progress.isComplete = true;
  load('./index');
  followTests();
  completeResolvesWith();
}
