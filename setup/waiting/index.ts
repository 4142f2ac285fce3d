import { check, checkDuration, checkFunction, isThenable } from '../arguments';
import { onEitherClock, onNextRealTurn } from './clock';
import { settlesWithin, sleep } from './deadline';

export class TimeoutError extends Error {
  static {
    // On the prototype, so that it heads the stack, which is written during construction.
    this.prototype.name = 'TimeoutError';
  }
}

/** Must be called before the first `await`, so that the error's stack has the caller's line. */
async function limit<T>(work: T | PromiseLike<T>, timeout: number, message: string): Promise<T> {
  const timedOut = new TimeoutError(`${message} after ${timeout}ms`);
  const promise = Promise.resolve(work);
  if (await settlesWithin(promise, timeout)) return promise;
  throw timedOut;
}

function checkPromise(name: string, value: unknown): void {
  check(isThenable(value), name, 'a promise', value);
}

export async function retry<T>(
  fn: () => T | PromiseLike<T>,
  maxRetries: number,
  initialDelay = 100,
): Promise<T> {
  checkFunction('retry: fn', fn);
  for (const [name, value] of Object.entries({ maxRetries, initialDelay })) {
    check(Number.isInteger(value) && value >= 0, `retry: ${name}`, 'a non-negative integer', value);
  }
  for (let retries = 0, delay = initialDelay; ; retries++, delay *= 2) {
    // Outside the `try`: a synchronous throw is a fault that another attempt will not cure.
    const attempt = fn();
    try {
      return await attempt;
    } catch (error) {
      if (retries === maxRetries) throw error;
    }
    await sleep(delay);
  }
}

export async function waitFor<T>(fn: () => T | PromiseLike<T>, timeout: number): Promise<T> {
  checkFunction('waitFor: fn', fn);
  checkDuration('waitFor: timeout', timeout);
  return limit(fn(), timeout, 'Timeout');
}

export async function rejectAfter<T>(promise: PromiseLike<T>, timeout: number): Promise<T> {
  checkPromise('rejectAfter: promise', promise);
  checkDuration('rejectAfter: timeout', timeout);
  return limit(promise, timeout, 'Timeout');
}

export async function waitsForPromise<T>(promise: PromiseLike<T>, timeout = 5000): Promise<T> {
  checkPromise('waitsForPromise: promise', promise);
  checkDuration('waitsForPromise: timeout', timeout);
  return limit(promise, timeout, 'Promise timed out');
}

export async function asyncAssertion<T>(
  assertion: (value: T) => unknown,
  promiseOrFunction: PromiseLike<T> | (() => T | PromiseLike<T>),
): Promise<void> {
  checkFunction('asyncAssertion: assertion', assertion);
  const isValid = isThenable(promiseOrFunction) || typeof promiseOrFunction === 'function';
  check(isValid, 'asyncAssertion: promiseOrFunction', 'a promise or a function', promiseOrFunction);
  await assertion(await (typeof promiseOrFunction === 'function' ? promiseOrFunction() : promiseOrFunction));
}

export async function waitsForCondition(
  condition: () => unknown,
  timeout = 5000,
  interval = 50,
): Promise<void> {
  checkFunction('waitsForCondition: condition', condition);
  checkDuration('waitsForCondition: timeout', timeout);
  checkDuration('waitsForCondition: interval', interval);
  const timedOut = new TimeoutError(`Condition timed out after ${timeout}ms`);
  let isOver = false;
  let endPause: (() => void) | undefined;

  async function poll(): Promise<void> {
    while (!(await condition())) {
      if (isOver) throw timedOut;
      await new Promise<void>((resolve) => {
        // At least 1, or the polls alone would keep the fake clock from moving.
        const cancel = onEitherClock(resolve, Math.max(interval, 1));
        endPause = () => {
          cancel();
          resolve();
        };
      });
    }
  }

  const polling = poll();
  try {
    if (await settlesWithin(polling, timeout)) return await polling;
  } finally {
    isOver = true;
    endPause?.();
  }
  // One last look, for a condition that came true since the previous poll.
  await Promise.race([polling, new Promise((_, reject) => onNextRealTurn(() => reject(timedOut)))]);
}
