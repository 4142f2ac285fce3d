// Which test file a timer of Node's belongs to. A file's code can start timers after the file has ended.
import { captureOrigin, type LeakedTimers } from './leaked-timers';
import type { RealTimer } from './real-timer';

/** By the `Function.prototype` of each file's sandbox, which tells whose a callback is. */
const byRealm = new WeakMap<object, LeakedTimers>();
const withLateTimers: LeakedTimers[] = [];
let running: LeakedTimers | undefined;

export function beginOwning(leaks: LeakedTimers, sandbox: typeof globalThis): void {
  byRealm.set(sandbox.Function.prototype, leaks);
  running = leaks;
}

export function endOwning(leaks: LeakedTimers): void {
  running = undefined;
  if (leaks.end()) withLateTimers.push(leaks);
}

export function mayHaveOwner(): boolean {
  return running !== undefined || withLateTimers.length > 0;
}

function ownerOfCallback(callback: unknown): LeakedTimers | undefined {
  if (typeof callback !== 'function') return undefined;
  const prototype: object | null = Object.getPrototypeOf(callback);
  // An async function or a generator has one more prototype in between.
  return prototype ? (byRealm.get(prototype) ?? byRealm.get(Object.getPrototypeOf(prototype))) : undefined;
}

/** A timer that belongs to no test file, such as one of `globalTeardown`, is left alone. */
export function giveToOwner(timer: RealTimer, callback?: unknown): void {
  const origin = captureOrigin();
  const owner =
    ownerOfCallback(callback) ?? running ?? withLateTimers.findLast((leaks) => leaks.isContinuedBy(origin));
  owner?.add(timer, origin);
}
