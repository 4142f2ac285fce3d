// Spares hashing a file again while its stat data is the same. That data is this machine's, so it is
// kept in Jest's cache folder, not in the record.
import fs from 'node:fs';
import path from 'node:path';
import { contentHash } from '../../system/content-hash';

/** A file this young may change again within the same tick of the file system's clock. */
const SETTLED_MS = 2500;

type Entry = [file: string, stamp: string, hash: string];

function load(file: string): Entry[] {
  try {
    const text = fs.readFileSync(file, 'utf8');
    const body = text.slice(text.indexOf('\n') + 1);
    return text.startsWith(contentHash(body)) ? (JSON.parse(body) as Entry[]) : [];
  } catch {
    return [];
  }
}

export class HashCache {
  private readonly file: string;
  private readonly entries = new Map<string, Entry>();
  private readonly settledBefore = Date.now() - SETTLED_MS;
  private isDirty = false;

  constructor(cacheDirectory: string, rootDir: string) {
    this.file = path.join(cacheDirectory, `jest-slipstream-hashes-${contentHash(rootDir)}`);
    for (const entry of load(this.file)) this.entries.set(entry[0], entry);
  }

  /** `stats` must be from before `compute` reads the file. */
  hashOf(file: string, stats: fs.Stats, compute: () => string): string {
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const entry = this.entries.get(file);
    if (entry?.[1] === stamp) return entry[2];
    const hash = compute();
    if (Math.max(stats.mtimeMs, stats.ctimeMs) < this.settledBefore) {
      this.entries.set(file, [file, stamp, hash]);
      this.isDirty = true;
    }
    return hash;
  }

  save(): void {
    if (!this.isDirty) return;
    this.isDirty = false;
    const body = JSON.stringify([...this.entries.values()]);
    try {
      // The checksum turns a torn write into a miss.
      fs.writeFileSync(this.file, `${contentHash(body)}\n${body}`);
    } catch {
      // The cache is only a shortcut.
    }
  }
}
