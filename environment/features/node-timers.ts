// Node's timer modules belong to the whole process. Their wrappers ask which test
// file is running, so that whoever keeps a wrapper keeps no sandbox.
import { createHook } from 'node:async_hooks';
import timers from 'node:timers';
import timerPromises from 'node:timers/promises';
import { fakeAbortTimeout, fakeImmediate, fakeInterval, fakeSleep, type Clock } from './fake-timer-promises';
import type { RealTimer } from './real-timer';
import { giveToOwner, mayHaveOwner } from './timer-owners';

interface Route {
  watchesLeaks: boolean;
  /** The sandbox, when its fake timers are to drive Node's modules too. */
  fakeClock: Clock | undefined;
}

type Timeout = NodeJS.Timeout & { _destroyed?: boolean; _idleStart: number; _idleTimeout: number };
type AnyFunction = (...args: never[]) => unknown;
type Around = (real: AnyFunction, args: never[]) => unknown;

const { clearTimeout, clearInterval, setImmediate, clearImmediate } = timers;
const realTimers = { clearTimeout, clearInterval, setImmediate, clearImmediate };
let route: Route | undefined;
let isWrapped = false;

function asRealTimer(kind: string, timer: Timeout): RealTimer {
  return {
    kind,
    isPending: () => !timer._destroyed && timer.hasRef(),
    isOver: () => Boolean(timer._destroyed),
    stop: () => clearTimeout(timer),
    late: {
      endsAt: () => (kind === 'setInterval' ? Infinity : timer._idleStart + timer._idleTimeout),
      unref: () => timer.unref(),
    },
  };
}

/** A promise API does not hand out its timer. The hook is on for this one call only, as it slows promises. */
function trackHidden<Result>(kind: string, start: () => Result): Result {
  if (!mayHaveOwner()) return start();
  const started: Timeout[] = [];
  const hook = createHook({
    init: (_id, type, _trigger, resource) => void (type === 'Timeout' && started.push(resource as Timeout)),
  }).enable();
  try {
    return start();
  } finally {
    hook.disable();
    for (const timer of started) giveToOwner(asRealTimer(kind, timer));
  }
}

/** The sandbox, if its timer of this name is a fake one now. */
function faking(name: keyof Clock): Clock | undefined {
  const timer = route?.fakeClock?.[name];
  return timer && ('clock' in timer || '_isMockFunction' in timer) ? route!.fakeClock : undefined;
}

/** Keeps the name, the length and `util.promisify.custom`. */
function wrap<Real extends AnyFunction>(real: Real, around: Around): Real {
  const wrapper = function (this: unknown, ...args: never[]): unknown {
    return around(real.bind(this), args);
  };
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(real));
  for (const [key, descriptor] of descriptors)
    if (key !== 'prototype') Object.defineProperty(wrapper, key, descriptor);
  for (const key of Object.getOwnPropertySymbols(real)) {
    Object.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(real, key)!);
  }
  return wrapper as Real;
}

function wrapIn(owner: object, name: string, around: Around): void {
  Reflect.set(owner, name, wrap(Reflect.get(owner, name) as AnyFunction, around));
}

const tracked =
  (kind: string): Around =>
  (real, args) => {
    const timer = real(...args) as Timeout;
    giveToOwner(asRealTimer(kind, timer), args[0]);
    return timer;
  };

/** For the sandbox's global object, where Jest's fake timers replace them as usual. */
export const globalTimers = {
  setTimeout: wrap(timers.setTimeout, tracked('setTimeout')),
  setInterval: wrap(timers.setInterval, tracked('setInterval')),
};

function wrapCallbackTimers(): void {
  // Without `fakeNodeTimers` they stay the very functions that the sandbox has as globals.
  Object.assign(timers, realTimers, globalTimers);
  if (!route?.fakeClock) return;
  for (const name of [
    'setTimeout',
    'setInterval',
    'setImmediate',
    'clearTimeout',
    'clearInterval',
    'clearImmediate',
  ] as const) {
    wrapIn(timers, name, (real, args) =>
      ((faking(name)?.[name] as AnyFunction | undefined) ?? real)(...args),
    );
  }
}

function wrapPromiseTimers(): void {
  const either =
    (name: keyof Clock, fake: (clock: Clock, ...args: never[]) => unknown, otherwise: Around): Around =>
    (real, args) => {
      const clock = faking(name);
      return clock ? fake(clock, ...args) : otherwise(real, args);
    };
  const asItIs: Around = (real, args) => real(...args);
  const sleep: Around = (real, args) => trackHidden('setTimeout', () => real(...args));
  const interval: Around = (real, args) => {
    const ticks = real(...args) as AsyncIterator<unknown>;
    const next = ticks.next.bind(ticks);
    return Object.assign(ticks, { next: () => trackHidden('setInterval', next) });
  };
  const wait = (clock: Clock, delay?: number, options?: object): unknown =>
    fakeSleep(clock, delay, undefined, options);

  wrapIn(timerPromises, 'setTimeout', either('setTimeout', fakeSleep, sleep));
  wrapIn(timerPromises, 'setInterval', either('setInterval', fakeInterval, interval));
  wrapIn(timerPromises, 'setImmediate', either('setImmediate', fakeImmediate, asItIs));
  wrapIn(timerPromises.scheduler, 'wait', either('setTimeout', wait, sleep));
  wrapIn(AbortSignal, 'timeout', either('setTimeout', fakeAbortTimeout, asItIs));
}

/** Sends Node's timers this way until the result is called. */
export function routeNodeTimers(next: Route): () => void {
  route = next;
  if (next.watchesLeaks || next.fakeClock) {
    wrapCallbackTimers();
    if (!isWrapped) wrapPromiseTimers();
    isWrapped = true;
  }
  return () => void (route = undefined);
}
