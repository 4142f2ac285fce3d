// Which paths one test file looked at, apart from those that it made for itself.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import os from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import type { Access, AccessKind, EntryType } from './trace';

const TMP = os.tmpdir();

/** Machine state, like the clock. Reading it a second time can block. */
const DEVICES = /^\/(proc|sys|dev)(\/|$)/;

function typeOf(file: string): EntryType {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return 'missing';
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other';
  } catch {
    return 'missing';
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The path with its folder's links followed, as modules are named. */
function inRealFolder(file: string): string {
  try {
    return join(realpathSync.native(dirname(file)), basename(file));
  } catch {
    return file;
  }
}

const isInside = (file: string, folder: string): boolean => file === folder || file.startsWith(folder + sep);

function hasAncestor(file: string, folders: Set<string>): boolean {
  if (folders.size === 0) return false;
  for (let at = file, last = ''; at !== last; last = at, at = dirname(at)) if (folders.has(at)) return true;
  return false;
}

export class FileUse {
  private readonly accesses = new Map<string, Access>();
  /** Files whose whole content the test supplied. */
  private readonly written = new Set<string>();
  /** Paths that were not there until the test made them, each with the real path that it got. */
  private readonly created = new Map<string, string>();
  /** Paths that hold nothing but what the test put there. */
  private readonly own = new Set<string>();

  constructor(
    private readonly rootDir: string,
    private readonly cacheDirectory: string,
  ) {}

  /** Notes an access that is about to happen. */
  read(kind: AccessKind, file: string): void {
    const key = `${kind} ${file}`;
    if (this.accesses.has(key) || this.written.has(file) || this.isIgnored(file)) return;
    const found = typeOf(file);
    const isListed = found === 'directory' && kind !== 'entry' && kind !== 'file';
    this.accesses.set(key, isListed ? [kind, file, found, namesIn(file)] : [kind, file, found]);
  }

  /** Notes that the test is about to make a file or folder, or to replace a file's content. */
  write(file: string, replacesContent: boolean): void {
    if (this.written.has(file) || this.isIgnored(file)) return;
    let top: string | undefined;
    for (let at = file; at !== top && typeOf(at) === 'missing'; at = dirname(at)) top = at;
    if (top !== undefined) this.created.set(top, inRealFolder(top));
    if (replacesContent) this.written.add(file);
    // Writing fails without the folder.
    if (replacesContent && dirname(file) !== TMP) this.read('entry', dirname(file));
  }

  /** A folder with a random name, which no later run will look at. */
  madeTemporary(folder: string): void {
    this.own.add(folder).add(inRealFolder(folder));
  }

  get madeFiles(): boolean {
    return this.own.size > 0 || this.created.size > 0;
  }

  /** Whether the test itself supplied this module. It is settled once `finish` has run. */
  supplied(file: string): boolean {
    return hasAncestor(file, this.own) || this.created.has(file);
  }

  all(): Access[] {
    return [...this.accesses.values()];
  }

  adopt(accesses: Access[]): void {
    for (const access of accesses) this.accesses.set(`${access[0]} ${access[1]}`, access);
  }

  finish(): Access[] {
    const removed: Access[] = [];
    for (const [file, real] of this.created) {
      const isScratch = isInside(file, TMP) && !isInside(real, this.rootDir);
      if (!isScratch && typeOf(file) !== 'missing') continue;
      // Another run is the same only if the place is still free.
      if (!isScratch && !hasAncestor(file, this.own)) removed.push(['entry', file, 'missing']);
      this.own.add(file).add(real);
    }
    const kept = this.all().filter(([, file]) => !hasAncestor(file, this.own));
    for (const access of kept) access[3] &&= access[3].filter((name) => !this.own.has(join(access[1], name)));
    return [...kept, ...removed];
  }

  private isIgnored(file: string): boolean {
    return isInside(file, this.cacheDirectory) || DEVICES.test(file) || hasAncestor(file, this.own);
  }
}
