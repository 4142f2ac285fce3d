// The disk as it is now, with each path looked at once. Its digests are part of the record's format.
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../system/attempt';
import { contentHash } from '../../system/content-hash';
import { relativePath } from '../../config/paths';
import type { EntryType } from '../../runtime/tracing/trace';
import { UNSTABLE, type PathKind } from '../storage/record';
import { RECORD_FOLDER } from '../storage/store';
import type { HashCache } from './hash-cache';
import { memoize } from './memoize';

/** File times lag the clock by up to a tick, and some file systems keep whole seconds. */
const tickOf = (time: number): number => (time % 1000 === 0 ? 2000 : 10);

const MAY_BE_MISSING = { throwIfNoEntry: false };

export class Disk {
  constructor(
    readonly rootDir: string,
    private readonly hashes?: HashCache,
  ) {}

  readonly relative = memoize((file) => relativePath(this.rootDir, file) || '.');
  readonly absolute = memoize((file) => path.resolve(this.rootDir, file));
  private readonly stats = memoize((file) => attempt(() => fs.statSync(file, MAY_BE_MISSING)));
  private readonly linkStats = memoize((file) => attempt(() => fs.lstatSync(file, MAY_BE_MISSING)));

  /** A folder's entries, without our own. */
  readonly list = memoize((folder) => {
    const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.filter(({ name }) => name !== RECORD_FOLDER);
  });

  /** A file's `contentHash`, else the type of what is there. */
  readonly hash = memoize((file): string => {
    const stats = this.stats(file);
    if (!stats?.isFile()) return this.typeOf(file);
    const compute = (): string => contentHash(fs.readFileSync(file));
    return attempt(() => this.hashes?.hashOf(file, stats, compute) ?? compute()) ?? UNSTABLE;
  });

  text(file: string): string | undefined {
    return this.typeOf(file) === 'file' ? attempt(() => fs.readFileSync(file, 'utf8')) : undefined;
  }

  /** Undefined unless the file holds a JSON object. */
  json(file: string): Record<string, unknown> | undefined {
    const value: unknown = attempt(() => JSON.parse(this.text(file)!.replace(/^\uFEFF/, '')));
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  }

  typeOf(file: string): EntryType {
    const stats = this.stats(file);
    if (!stats) return 'missing';
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other';
  }

  digest(kind: PathKind, file: string): string {
    let state: string = kind === 'file' ? this.hash(file) : this.typeOf(file);
    if (kind === 'folder' && state === 'directory') {
      const names = this.list(file).map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
      state = contentHash(names.sort().join('\0'));
    }
    if (state === UNSTABLE || !this.linkStats(file)?.isSymbolicLink()) return state;
    return contentHash(`${state} ${attempt(() => fs.readlinkSync(file))}`);
  }

  /** Goes by the inode's change time, which a program cannot set back. */
  changedSince(file: string, time: number): boolean {
    return [this.stats(file), this.linkStats(file)].some(
      (stats) => stats !== undefined && stats.ctimeMs >= time - tickOf(stats.ctimeMs),
    );
  }
}
