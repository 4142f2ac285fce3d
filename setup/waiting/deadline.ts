import { fakeClock, onEitherClock, onNextRealTurn, onRealClock } from './clock';

/** How often a wait that has nothing to do looks for new fake timers. */
const IDLE_MS = 5;
/** Timers of no delay can set each other for ever. */
const MOST_STEPS_IN_PLACE = 1000;

/**
 * Waits for `work`, running the fake timers that fall due within `timeout`. Gives false once there are
 * none left and that time has really passed.
 */
export async function settlesWithin(work: PromiseLike<unknown>, timeout: number): Promise<boolean> {
  let isSettled = false;
  let isExpired = false;
  let wake = (): void => {};
  const settle = (): void => {
    isSettled = true;
    wake();
  };
  work.then(settle, settle);
  const cancelDeadline = onRealClock(() => {
    isExpired = true;
    wake();
  }, timeout);

  // Ends as soon as `work` settles, or a concurrent wait could move the clock before the caller goes on.
  const pause = (schedule: (callback: () => void) => () => void): Promise<void> =>
    new Promise((resolve) => {
      const cancel = schedule(resolve);
      wake = () => {
        cancel();
        resolve();
      };
    });

  try {
    let fakeTimeLeft = timeout;
    let stepsInPlace = 0;
    await pause(onNextRealTurn);
    while (!isSettled) {
      const advanced = fakeClock()?.step(fakeTimeLeft);
      fakeTimeLeft -= advanced ?? 0;
      stepsInPlace = advanced === 0 ? stepsInPlace + 1 : 0;
      const isIdle = advanced === undefined;
      if (isExpired && (isIdle || stepsInPlace > MOST_STEPS_IN_PLACE)) break;
      await pause(isIdle ? (callback) => onRealClock(callback, IDLE_MS) : onNextRealTurn);
    }
    return isSettled;
  } finally {
    cancelDeadline();
  }
}

/** Lets `ms` pass: under fake timers, by advancing them. */
export async function sleep(ms: number): Promise<void> {
  let cancel!: () => void;
  const elapsed = new Promise<void>((resolve) => (cancel = onEitherClock(resolve, ms)));
  try {
    await (fakeClock() ? settlesWithin(elapsed, ms) : elapsed);
  } finally {
    cancel();
  }
}
