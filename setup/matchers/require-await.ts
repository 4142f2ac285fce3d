// Fails a test that ends without having awaited an asynchronous matcher.
import { currentScope } from '../lifecycle';
import type { Scope } from '../lifecycle/scope';
import type { Verdict } from './context';

type Handler<T> = ((value: never) => T | PromiseLike<T>) | null;

/** `await` calls `then` on a subclass, but not on a plain promise. */
class Assertion extends Promise<unknown> {
  isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<A = unknown, B = never>(onPass?: Handler<A>, onFail?: Handler<B>): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onPass as never, onFail as never);
  }
}

function watch(outcome: Promise<unknown>, scope: Scope, forgotten: Error): Promise<unknown> {
  const assertion = new Assertion((resolve, reject) => outcome.then(resolve, reject));
  let isPending = true;
  let failure: { error: unknown } | undefined;
  outcome.then(
    () => (isPending = false),
    (error: unknown) => {
      isPending = false;
      failure = { error };
    },
  );
  // The test is failed below; an unhandled rejection would hit whichever test runs later.
  Promise.prototype.then.call(assertion, undefined, () => {});

  scope.onEnd(() => {
    if (failure && !assertion.isAwaited) scope.fail(failure.error);
    // When something does wait for it, the test may have timed out, or it may be another test's.
    const isExcused = assertion.isAwaited && (scope.hasFailed() || scope.isUncertain);
    if (isPending && !isExcused) scope.fail(forgotten);
  });
  return assertion;
}

/**
 * Jest gives the test `verdict.then(…).catch(…)`. That last promise is the one that the test has to
 * await, so the result of this function intercepts both calls.
 */
export function requireAwait(name: string, verdict: Promise<Verdict>): PromiseLike<Verdict> {
  const scope = currentScope();
  if (!scope.isTest) return verdict;
  const forgotten = new Error(
    `The test ended while ${name}() was still pending. Put \`await\` before this expect(), or return it.`,
  );
  return {
    then(onVerdict, onError) {
      const judged = verdict.then(onVerdict, onError);
      return Object.assign(judged, {
        catch: (handler: (error: unknown) => unknown) =>
          watch(judged.then(undefined, handler), scope, forgotten),
      });
    },
  };
}
