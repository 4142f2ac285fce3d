// What becomes of the timers that outlive a test file. Under Jest they all run on, so a late one may fail
// the run or close a socket. Only those that would do nothing but keep Jest alive are stopped.
import type { RealTimer } from './real-timer';

/**
 * - `awaited`: it is due soon, so it runs as under Jest.
 * - `held`: it may be what closes a handle, so it runs while one is open, but keeps nothing alive itself.
 */
export type Fate = 'awaited' | 'held' | 'stopped';

/** Jest's default limit for a test. */
const SOON_MS = 5000;
const CHECK_EVERY_MS = 100;

// Taken now, before a custom environment or a global setup can replace them.
const { setInterval, clearInterval } = globalThis;

/** Sockets, servers, child processes and the like. Only this undocumented call tells one from another. */
function openHandles(): object[] {
  const all = (process as { _getActiveHandles?(): Array<{ fd?: number }> })._getActiveHandles?.() ?? [];
  return all.filter(({ fd }) => fd !== 1 && fd !== 2);
}

export class LateTimers {
  private readonly earlierHandles = new WeakSet(openHandles());
  private readonly running = new Map<RealTimer, { onStop(): void; isHeld: boolean }>();
  private check: (NodeJS.Timeout & { _idleStart?: number }) | undefined;
  private deadline: number | undefined;

  /** Takes over a timer. `onStop` is called if it is stopped later. */
  add(timer: RealTimer, onStop: () => void): void {
    this.running.set(timer, { onStop, isHeld: false });
    this.check ??= setInterval(() => this.review(), CHECK_EVERY_MS).unref();
    this.deadline ??= this.check._idleStart! + SOON_MS;
  }

  /** Stops or holds each timer that is not due soon. */
  review(): Map<RealTimer, Fate> {
    const hasOpenHandle = openHandles().some((handle) => !this.earlierHandles.has(handle));
    const fates = new Map<RealTimer, Fate>();
    for (const [timer, state] of this.running) {
      if (state.isHeld ? timer.isOver() : !timer.isPending()) {
        this.running.delete(timer);
      } else if (timer.late && timer.late.endsAt() <= this.deadline!) {
        fates.set(timer, 'awaited');
      } else if (timer.late && hasOpenHandle) {
        timer.late.unref();
        state.isHeld = true;
        fates.set(timer, 'held');
      } else {
        timer.stop();
        this.running.delete(timer);
        state.onStop();
        fates.set(timer, 'stopped');
      }
    }
    if (this.running.size === 0) this.check = void clearInterval(this.check);
    return fates;
  }
}
