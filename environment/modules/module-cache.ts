import type { FileVersion } from '../../config/file-version';
import type { Built } from './built';
import type { Analysis } from './facts-log';
import type { Plan } from './plan';

/** What one worker knows of one file under one project's settings. It holds no module instance. */
export interface Entry {
  version: FileVersion;
  plan: Plan;
  /** Kept until the file is built, and after that only by a source map that is yet to be made. */
  text: string | undefined;
  built?: Built;
  analysis?: Analysis;
  /** The run in which the plan and the file were last checked. */
  checkedIn: object;
  /** The quiet period in which the file was last checked. */
  checkedDuring: number;
  bytes: number;
  lastUsed: number;
}

export interface ModuleCacheStats {
  hits: number;
  misses: number;
  entries: number;
  bytes: number;
}

type Shelf = Map<string, Entry>;

/** Evicting a little more than needed keeps a full cache from sorting itself on every miss. */
const FILL_AFTER_EVICTION = 0.9;

/** Compiled modules, bounded in size. The least recently used go first. */
export class ModuleCache {
  maxBytes = Infinity;
  hits = 0;
  misses = 0;
  private bytes = 0;
  private clock = 0;
  private readonly shelves = new Map<string, Shelf>();

  /** The entries that were made under one set of settings, by path. */
  shelf(key: string): Shelf {
    let shelf = this.shelves.get(key);
    if (!shelf) this.shelves.set(key, (shelf = new Map()));
    return shelf;
  }

  touch(entry: Entry): void {
    entry.lastUsed = ++this.clock;
  }

  /** Adds an entry, replaces the file's old one, or notes a new size. */
  store(shelf: Shelf, entry: Entry, bytes: number): void {
    this.bytes += bytes - (shelf.get(entry.version.path)?.bytes ?? 0);
    entry.bytes = bytes;
    shelf.set(entry.version.path, entry);
    this.touch(entry);
    if (this.bytes > this.maxBytes) this.evict();
  }

  stats(): ModuleCacheStats {
    const entries = [...this.shelves.values()].reduce((sum, shelf) => sum + shelf.size, 0);
    return { hits: this.hits, misses: this.misses, entries, bytes: this.bytes };
  }

  private evict(): void {
    const all = [...this.shelves.values()].flatMap((shelf) =>
      [...shelf.values()].map((entry) => ({ shelf, entry })),
    );
    for (const { shelf, entry } of all.sort((a, b) => a.entry.lastUsed - b.entry.lastUsed)) {
      if (this.bytes <= this.maxBytes * FILL_AFTER_EVICTION) return;
      shelf.delete(entry.version.path);
      this.bytes -= entry.bytes;
    }
  }
}
