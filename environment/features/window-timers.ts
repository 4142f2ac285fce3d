import type { LeakedTimers } from './leaked-timers';

type Start = (handler: unknown, ...rest: unknown[]) => number;
type Timers = Record<'setTimeout' | 'setInterval', Start> &
  Record<'clearTimeout' | 'clearInterval', (id: unknown) => void>;

/** jsdom's timers are numbers, so whether one is pending has to be followed from outside. */
export function watchWindowTimers(sandbox: object, leaks: LeakedTimers): void {
  const window = sandbox as Timers;
  const { clearTimeout } = window;
  const pending = new Set<number>();

  for (const kind of ['setTimeout', 'setInterval'] as const) {
    const start = window[kind];
    window[kind] = (handler, ...rest) => {
      if (typeof handler !== 'function') return start(handler, ...rest);
      const id: number = start(
        function (this: unknown, ...args: unknown[]) {
          if (kind === 'setTimeout') pending.delete(id);
          handler.apply(this, args);
        },
        ...rest,
      );
      pending.add(id);
      leaks.add({
        kind,
        isPending: () => pending.has(id),
        isOver: () => !pending.has(id),
        stop: () => clearTimeout(id),
      });
      return id;
    };
  }
  for (const kind of ['clearTimeout', 'clearInterval'] as const) {
    const clear = window[kind];
    window[kind] = (id) => {
      pending.delete(Number(id));
      clear(id);
    };
  }
}
