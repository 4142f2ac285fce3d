// Values by key, in a folder of a few large files. No two processes write to one file, so there are no locks.
// A key may give any value that was ever set for it, or none, so each value must say what it was made from.
import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { attempt } from './attempt';
import { encodeSegment, PackFile, type Slot } from './pack-file';
import { trimFolder } from './trim-folder';

/** The most that all the stores in one cache folder may hold. */
const MAX_CACHE_BYTES = 2 ** 30;
const MAX_PACKS = 24;
/** Replaced values are left where they are until they outweigh both this and the others. */
const MAX_WASTE = 8 * 2 ** 20;
const SEGMENT_BYTES = 16 * 2 ** 20;
const DAY_MS = 86_400_000;

/** Names sort by age, so the newest value of a key is read last. */
const newPackName = (): string =>
  `${Date.now()}-${process.pid}-${threadId}-${Math.random().toString(36).slice(2, 8)}.pack`;

/** A cache that cannot be read or written only costs time, so no fault of the disk is thrown. */
export class PackStore {
  private readonly packs = new Map<string, PackFile>();
  private readonly slots = new Map<string, Slot>();
  private readonly unsaved = new Map<string, Buffer>();
  private unsavedBytes = 0;
  private ownPack: string | undefined;

  /** The parent of `folder` holds nothing but caches, as its oldest files go when it is full. */
  constructor(
    readonly folder: string,
    private readonly mayRead = true,
  ) {
    this.refresh();
    if (this.isWasteful()) attempt(() => this.compact());
  }

  get(key: string): Buffer | undefined {
    const slot = this.slots.get(key);
    return this.unsaved.get(key) ?? (slot && attempt(() => slot.pack.read(key, slot)));
  }

  set(key: string, value: Buffer): void {
    this.unsaved.set(key, value);
    if ((this.unsavedBytes += value.length) > SEGMENT_BYTES) this.save();
  }

  /** Takes in what has been saved since, by any process. */
  refresh(): void {
    const names = (this.mayRead && attempt(() => fs.readdirSync(this.folder))) || [];
    for (const name of names.filter((each) => each.endsWith('.pack')).sort()) {
      attempt(() => (this.packs.get(name) ?? this.open(name)).scan(this.slots));
    }
  }

  /** Says whether the values reached the disk. */
  save(): boolean {
    if (this.unsaved.size === 0) return true;
    const isSaved = attempt(() => {
      if (!this.ownPack) {
        fs.mkdirSync(this.folder, { recursive: true });
        trimFolder(path.dirname(this.folder), MAX_CACHE_BYTES);
      }
      fs.appendFileSync(
        path.join(this.folder, (this.ownPack ??= newPackName())),
        encodeSegment(this.unsaved),
      );
      return true;
    });
    // After a failed write, the end of the pack cannot be trusted.
    if (!isSaved) this.ownPack = undefined;
    this.unsaved.clear();
    this.unsavedBytes = 0;
    return isSaved === true;
  }

  close(): void {
    for (const pack of this.packs.values()) pack.close();
    this.packs.clear();
    this.slots.clear();
  }

  private open(name: string): PackFile {
    const pack = new PackFile(path.join(this.folder, name));
    this.packs.set(name, pack);
    // `trimFolder` goes by the time of the last change, so a pack that is in use is marked as changed.
    if (Date.now() - fs.statSync(pack.path).mtimeMs > DAY_MS)
      attempt(() => fs.utimesSync(pack.path, new Date(), new Date()));
    return pack;
  }

  private isWasteful(): boolean {
    let [all, used] = [0, 0];
    for (const pack of this.packs.values()) all += pack.size;
    if (all > MAX_WASTE) for (const [key, { length }] of this.slots) used += key.length + length;
    return this.packs.size > MAX_PACKS || all - used > Math.max(used, MAX_WASTE);
  }

  /** Copies the values in use to one pack. A process that has the old ones open can go on reading them. */
  private compact(): void {
    const old = [...this.packs.values()];
    for (const key of this.slots.keys()) {
      const value = this.get(key);
      if (value) this.set(key, value);
    }
    if (!this.save()) return;
    this.close();
    for (const pack of old) fs.rmSync(pack.path, { force: true });
    this.refresh();
  }
}
