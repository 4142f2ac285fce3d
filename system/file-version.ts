import { readFileSync, statSync, type Stats } from 'node:fs';
import { contentHash } from './content-hash';

/** The coarsest clock among common file systems ticks every two seconds. */
const TICK_MS = 2100;

/** Whether another write would now give the file or folder other times. */
export const isSettled = (stats: Stats): boolean =>
  Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) > TICK_MS;

/** What `stat` said of a file that had settled. */
export type Stamp = [mtimeMs: number, ctimeMs: number, size: number, ino: number];

/** One state of one file, and a cheap way to tell whether it still holds. */
export class FileVersion {
  private mtimeMs = 0;
  private ctimeMs = 0;
  private size = 0;
  private ino = 0;
  /** Until a tick has passed, a second write could leave the times and the size as they are. */
  private settled = false;

  private constructor(
    readonly path: string,
    readonly hash: string,
  ) {}

  static read(path: string): { version: FileVersion; content: Buffer } {
    const stats = statSync(path);
    const settled = isSettled(stats);
    const content = readFileSync(path);
    const version = new FileVersion(path, contentHash(content));
    version.note(stats, settled);
    return { version, content };
  }

  /** A version that another process saw. Ask `isCurrent` before relying on it. */
  static fromStamp(path: string, hash: string, [mtimeMs, ctimeMs, size, ino]: Stamp): FileVersion {
    const version = new FileVersion(path, hash);
    version.note({ mtimeMs, ctimeMs, size, ino }, true);
    return version;
  }

  get stamp(): Stamp | undefined {
    return this.settled ? [this.mtimeMs, this.ctimeMs, this.size, this.ino] : undefined;
  }

  isCurrent(): boolean {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (!stats || stats.size !== this.size) return false;
    const looksSame =
      stats.mtimeMs === this.mtimeMs && stats.ctimeMs === this.ctimeMs && stats.ino === this.ino;
    if (looksSame && this.settled) return true;

    const settled = isSettled(stats);
    if (contentHash(readFileSync(this.path)) !== this.hash) return false;
    this.note(stats, settled);
    return true;
  }

  private note(stats: Pick<Stats, 'mtimeMs' | 'ctimeMs' | 'size' | 'ino'>, settled: boolean): void {
    ({ mtimeMs: this.mtimeMs, ctimeMs: this.ctimeMs, size: this.size, ino: this.ino } = stats);
    this.settled = settled;
  }
}
