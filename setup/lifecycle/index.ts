// Tells the helpers which test or block is running, and when it ends.
import { perSandbox } from '../sandbox';
import { CircusLifecycle, findCircusState } from './circus';
import { HookLifecycle } from './hooks';
import type { Lifecycle, Scope } from './scope';

const shared = perSandbox('lifecycle', () => ({
  lifecycle: undefined as Lifecycle | undefined,
  /** Callbacks from `setupFiles`, which run before there is a test framework. */
  waiting: [] as (() => void)[],
}));

const BEFORE_THE_FRAMEWORK: Scope = {
  isTest: false,
  isUncertain: false,
  hasFailed: () => false,
  fail: (error) => afterEveryTest(once(() => currentScope().fail(error))),
  onEnd: () => {},
};

function once(callback: () => void): () => void {
  const left = [callback];
  return () => left.pop()?.();
}

/** Starts following the tests, if the framework is there. A `beforeAll` that is running by then is missed. */
export function followTests(): Lifecycle | undefined {
  if (shared.lifecycle) return shared.lifecycle;
  const state = findCircusState();
  if (state) shared.lifecycle = new CircusLifecycle(state);
  else if (typeof afterEach === 'function') shared.lifecycle = new HookLifecycle();
  else return undefined;
  for (const callback of shared.waiting.splice(0)) shared.lifecycle.afterEveryTest(callback);
  return shared.lifecycle;
}

export function currentScope(): Scope {
  return followTests()?.currentScope() ?? BEFORE_THE_FRAMEWORK;
}

export function afterEveryTest(callback: () => void): void {
  const lifecycle = followTests();
  if (lifecycle) lifecycle.afterEveryTest(callback);
  else shared.waiting.push(callback);
}
