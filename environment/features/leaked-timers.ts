import { isPackageFile, relativePath } from '../../config/paths';
import { warnOnce } from '../../config/warn';
import { LateTimers } from './late-timers';
import type { RealTimer } from './real-timer';

const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:[A-Za-z]:)?[\\/].*):(\d+):\d+\)?$/gm;
const FRAMES_KEPT = 24;
const REMEDY = "Clear it in the test, or set the option leaks: 'off'.";
const FATES = {
  awaited: ', and is left to fire',
  held: ', and runs on while a socket or another handle is open',
  stopped: ' and was stopped',
};

/** V8 formats the stack only if it is read, which is only for a leak. */
export function captureOrigin(): Error {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES_KEPT;
  const origin = new Error();
  Error.stackTraceLimit = limit;
  return origin;
}

function framesOf(origin: Error): Array<{ text: string; file: string; line: string }> {
  return [...String(origin.stack).matchAll(FRAME)]
    .map(([text, file, line]) => ({ text, file: file!, line: line! }))
    .filter(({ file }) => !file.startsWith(__dirname));
}

/** The real timers that one test file started, each with the stack that started it. */
export class LeakedTimers {
  private readonly timers = new Map<RealTimer, Error>();
  private readonly late = new LateTimers();
  /** The files on the stacks of the timers that were left to fire. */
  private readonly lateFiles = new Set<string>();
  private sweepAt = 256;
  private hasEnded = false;

  constructor(private readonly file: { rootDir: string; testPath: string; warns: boolean }) {}

  add(timer: RealTimer, origin: Error = captureOrigin()): void {
    if (this.hasEnded) return this.late.add(timer, () => this.report(timer, origin, 'stopped'));
    this.timers.set(timer, origin);
    if (this.timers.size > this.sweepAt) this.sweep();
  }

  /** One error for each line that started a timer which is still pending. */
  errors(): Error[] {
    const errors = new Map<string, Error>();
    for (const [timer, origin] of this.timers) {
      if (!timer.isPending()) continue;
      const error = new Error(`${this.describe(timer, origin)}. ${REMEDY}`);
      error.stack = [String(error), ...framesOf(origin).map(({ text }) => text)].join('\n');
      errors.set(error.message, error);
    }
    return [...errors.values()];
  }

  /** Hands the pending timers over. Gives whether any of them runs on. */
  end(): boolean {
    this.hasEnded = true;
    for (const [timer, origin] of this.timers) if (timer.isPending()) this.add(timer, origin);
    for (const [timer, fate] of this.late.review()) {
      if (fate === 'stopped') continue;
      const origin = this.timers.get(timer)!;
      this.report(timer, origin, fate);
      for (const { file } of framesOf(origin)) this.lateFiles.add(file);
    }
    this.timers.clear();
    return this.lateFiles.size > 0;
  }

  /** Whether a timer with this origin goes on from one that was left to fire, as the next turn of a loop does. */
  isContinuedBy(origin: Error): boolean {
    const frames = framesOf(origin);
    return frames.length > 0 && frames.every(({ file }) => this.lateFiles.has(file));
  }

  private report(timer: RealTimer, origin: Error, fate: keyof typeof FATES): void {
    if (this.file.warns) warnOnce(`${this.describe(timer, origin)}${FATES[fate]}. ${REMEDY}`);
  }

  /** Names the user's own line if the stack has one, else the package's. */
  private describe({ kind }: RealTimer, origin: Error): string {
    const { rootDir, testPath } = this.file;
    const frames = framesOf(origin);
    const frame = frames.find(({ file }) => !isPackageFile(file)) ?? frames[0];
    const place = frame
      ? `${relativePath(rootDir, frame.file)}:${frame.line}`
      : relativePath(rootDir, testPath);
    return `a ${kind} started at ${place} leaked past the end of its test file`;
  }

  private sweep(): void {
    for (const timer of this.timers.keys()) if (timer.isOver()) this.timers.delete(timer);
    this.sweepAt = Math.max(256, this.timers.size * 2);
  }
}
