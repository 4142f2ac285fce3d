// `node:timers/promises` and `AbortSignal.timeout`, on a fake clock.
import type { TimerOptions } from 'node:timers';

export type Clock = Pick<
  typeof globalThis,
  'setTimeout' | 'clearTimeout' | 'setInterval' | 'clearInterval' | 'setImmediate' | 'clearImmediate'
>;

function abortError(signal: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: signal.reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}

/** `start` begins a wait, and gives the function that cancels it. */
function abortable(start: (done: () => void) => () => void, { signal }: TimerOptions = {}): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw abortError(signal);
    const onAbort = (): void => {
      cancel();
      reject(abortError(signal!));
    };
    const cancel = start(() => {
      signal?.removeEventListener('abort', onAbort);
      resolve();
    });
    signal?.addEventListener('abort', onAbort, { once: true });
  });
}

export async function fakeSleep(
  clock: Clock,
  delay = 1,
  value?: unknown,
  options?: TimerOptions,
): Promise<unknown> {
  const { setTimeout, clearTimeout } = clock;
  await abortable((done) => {
    const timer = setTimeout(done, delay);
    return () => clearTimeout(timer);
  }, options);
  return value;
}

export async function fakeImmediate(clock: Clock, value?: unknown, options?: TimerOptions): Promise<unknown> {
  const { setImmediate, clearImmediate } = clock;
  await abortable((done) => {
    const immediate = setImmediate(done);
    return () => clearImmediate(immediate);
  }, options);
  return value;
}

export async function* fakeInterval(
  { setInterval, clearInterval }: Clock,
  delay = 1,
  value?: unknown,
  options?: TimerOptions,
): AsyncGenerator<unknown> {
  let due = 0;
  let wake: (() => void) | undefined;
  const timer = setInterval(() => {
    due++;
    wake?.();
  }, delay);
  try {
    for (;;) {
      if (due === 0) {
        await abortable((done) => {
          wake = done;
          return () => void (wake = undefined);
        }, options);
      }
      due--;
      yield value;
    }
  } finally {
    clearInterval(timer);
  }
}

export function fakeAbortTimeout({ setTimeout }: Clock, delay?: number): AbortSignal {
  const controller = new AbortController();
  const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
  setTimeout(() => controller.abort(reason), delay);
  return controller.signal;
}
