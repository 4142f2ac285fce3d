import { isPackageFile, relativePath } from '../../config/paths';

export interface RealTimer {
  kind: string;
  /** Whether it would keep the process alive. */
  isPending(): boolean;
  /** Whether it has fired for the last time, or was cleared. */
  isOver(): boolean;
  stop(): void;
}

interface Leak {
  message: string;
  error: Error;
}

const FRAME = /^\s+at (?:.*? \()?((?:[A-Za-z]:)?[\\/].*):(\d+):\d+\)?$/gm;
const FRAMES_KEPT = 24;

/** The real timers that one test file started, each with the stack that started it. */
export class LeakedTimers {
  private readonly timers = new Map<RealTimer, Error>();
  private sweepAt = 256;

  constructor(
    private readonly rootDir: string,
    private readonly testPath: string,
  ) {}

  add(timer: RealTimer): void {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = FRAMES_KEPT;
    // V8 formats the stack only if it is read, which is only for a leak.
    this.timers.set(timer, new Error());
    Error.stackTraceLimit = limit;
    if (this.timers.size > this.sweepAt) this.sweep();
  }

  /** One leak for each line that started a timer which is still pending. */
  describe(): Leak[] {
    const leaks = new Map<string, Leak>();
    for (const [timer, origin] of this.timers) {
      if (!timer.isPending()) continue;
      const message =
        `a ${timer.kind} started at ${this.placeOf(origin)} leaked past the end of its test file and was ` +
        "stopped. Clear it in the test, or set the option leaks: 'off'.";
      const error = new Error(message);
      error.stack = [`Error: ${message}`, ...(String(origin.stack).match(FRAME) ?? [])].join('\n');
      leaks.set(message, { message, error });
    }
    return [...leaks.values()];
  }

  stopAll(): void {
    for (const timer of this.timers.keys()) if (timer.isPending()) timer.stop();
    this.timers.clear();
  }

  /** The user's own line if the stack has one, else the package's. */
  private placeOf(origin: Error): string {
    const frames = [...String(origin.stack).matchAll(FRAME)].filter(
      ([, file]) => !file!.startsWith(__dirname),
    );
    const [, file, line] = frames.find(([, file]) => !isPackageFile(file!)) ?? frames[0] ?? [];
    return file ? `${relativePath(this.rootDir, file)}:${line}` : relativePath(this.rootDir, this.testPath);
  }

  private sweep(): void {
    for (const timer of this.timers.keys()) if (timer.isOver()) this.timers.delete(timer);
    this.sweepAt = Math.max(256, this.timers.size * 2);
  }
}
