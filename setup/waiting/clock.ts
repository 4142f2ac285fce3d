// Real timers that fake ones cannot replace, and a way to move the fake clock.
import { bridge, host, insideJest, jestObject } from '../sandbox';

/** Node fires a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** The clock of @sinonjs/fake-timers, which it puts on each function that it fakes. */
interface SinonClock {
  now: number;
  timers?: Map<number, { callAt: number }> | Record<string, { callAt: number }>;
  next(): void;
  runMicrotasks(): void;
}

export interface FakeClock {
  /** Moves towards the next timer, by `limit` at most. Gives how far, or undefined if none is due by then. */
  step(limit: number): number | undefined;
}

function modernClock(clock: SinonClock): FakeClock {
  return {
    step(limit) {
      clock.runMicrotasks();
      const { timers = {} } = clock;
      let due = Infinity;
      for (const { callAt } of typeof timers.values === 'function'
        ? timers.values()
        : Object.values(timers)) {
        due = Math.min(due, Math.max(0, callAt - clock.now));
      }
      if (due === Infinity || due > limit) return undefined;
      clock.next();
      return due;
    },
  };
}

/** Legacy timers do not say when the next one is due. */
const legacyClock: FakeClock = {
  step(limit) {
    jestObject().runAllImmediates();
    if (limit <= 0 || jestObject().getTimerCount() === 0) return undefined;
    const distance = Math.min(limit, Math.ceil(limit / 100), 1000);
    jestObject().advanceTimersByTime(distance);
    return distance;
  },
};

export function fakeClock(): FakeClock | undefined {
  // Either function may be behind a spy.
  const clock: SinonClock | undefined =
    Reflect.get(setTimeout, 'clock') ?? Reflect.get(clearTimeout, 'clock');
  if (clock) return modernClock(clock);
  const isLegacy =
    insideJest && [setTimeout, clearInterval, process.nextTick].every((fn) => '_isMockFunction' in fn);
  return isLegacy ? legacyClock : undefined;
}

/** Not `performance.now`: that object is shared with the sandbox, where tests fake it. */
const realNow = (): number => host().process.uptime() * 1000;

function setRealTimeout(callback: () => void, ms: number): () => void {
  if (bridge) return bridge.setRealTimeout(callback, ms);
  const timer = host().setTimeout(callback, ms);
  return () => host().clearTimeout(timer);
}

/** Gives the function that cancels the timer. */
export function onRealClock(callback: () => void, ms: number): () => void {
  const due = realNow() + ms;
  const arm = (delay: number): (() => void) =>
    setRealTimeout(
      () => {
        // Node's timers can be up to a millisecond early.
        const left = due - realNow();
        if (left > 0) cancel = arm(left);
        else callback();
      },
      Math.min(delay, LONGEST_TIMER),
    );
  let cancel = arm(ms);
  return () => cancel();
}

/** Calls back when `ms` have passed on the fake clock or really, whichever is first. */
export function onEitherClock(callback: () => void, ms: number): () => void {
  const fire = (): void => {
    cancel();
    callback();
  };
  // The function is kept, because the test may switch timers before this one is cleared.
  const clearFake = clearTimeout;
  const fake = fakeClock() && setTimeout(fire, Math.min(ms, LONGEST_TIMER));
  const cancelReal = onRealClock(fire, ms);
  const cancel = (): void => {
    cancelReal();
    if (fake) clearFake(fake);
  };
  return cancel;
}

/** Calls back once promise callbacks and finished I/O have run. */
export function onNextRealTurn(callback: () => void): () => void {
  const immediate = host().setImmediate(callback);
  return () => host().clearImmediate(immediate);
}
