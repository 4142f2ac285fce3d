import type { FileCoverageData } from 'istanbul-lib-coverage';
import { getOrInsert } from '../../system/get-or-insert';
import type { ModuleCacheStats } from '../bridge/contract';
import type { CompiledModule } from './compiled-module';
import type { Analysis } from './analysis';
import type { Origin, PlannedFile } from './origin';

/** What running a module's top level adds to its counters, which `template` has at zero. */
export interface LoadCounts {
  template: FileCoverageData;
  counts: FileCoverageData;
}

/** What one worker knows of one file under one project's settings. An entry holds no module instance. */
export interface CacheEntry extends PlannedFile {
  /** Kept, like the text, from an analysis until the file is compiled, so that another transformer is asked once. */
  origin?: Origin;
  compiled?: CompiledModule;
  analysis?: Analysis;
  /** Known once the module has run with counters in this worker. */
  loadCounts?: LoadCounts;
  /** The run in which the plan was last made. */
  plannedIn: object;
  /** The `diskState` at which the file was last compared with the disk. */
  checkedAt: object;
  bytes: number;
  lastUsed: number;
}

/** The entries that were made under one config, by path. */
export type Partition = Map<string, CacheEntry>;

/** Evicting a little more than needed keeps a full cache from sorting itself on every miss. */
const FILL_AFTER_EVICTION = 0.9;

/** Compiled modules, bounded in size. The least recently used go first. */
export class ModuleCache {
  maxBytes = Infinity;
  hits = 0;
  misses = 0;
  private bytes = 0;
  private clock = 0;
  private readonly partitions = new Map<string, Partition>();

  partition(key: string): Partition {
    return getOrInsert(this.partitions, key, () => new Map());
  }

  touch(entry: CacheEntry): CacheEntry {
    entry.lastUsed = ++this.clock;
    return entry;
  }

  /** Adds an entry, replaces the file's old one, or notes a new size. */
  store(partition: Partition, entry: CacheEntry, bytes: number): CacheEntry {
    this.bytes += bytes - (partition.get(entry.version.path)?.bytes ?? 0);
    entry.bytes = bytes;
    partition.set(entry.version.path, this.touch(entry));
    if (this.bytes > this.maxBytes) this.evict();
    return entry;
  }

  stats(): ModuleCacheStats {
    const entries = [...this.partitions.values()].reduce((sum, partition) => sum + partition.size, 0);
    return { hits: this.hits, misses: this.misses, entries, bytes: this.bytes };
  }

  private evict(): void {
    const all = [...this.partitions.values()].flatMap((partition) =>
      [...partition.values()].map((entry) => ({ partition, entry })),
    );
    for (const { partition, entry } of all.sort((a, b) => a.entry.lastUsed - b.entry.lastUsed)) {
      if (this.bytes <= this.maxBytes * FILL_AFTER_EVICTION) return;
      partition.delete(entry.version.path);
      this.bytes -= entry.bytes;
    }
  }
}
