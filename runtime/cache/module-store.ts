import { isPackageFile } from '../../config/paths';
import { attempt } from '../../system/attempt';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { areCurrent } from '../../transformer/declarations/inputs';
import { diskState, noteDiskChange } from '../interception/disk-writes';
import { analysisOf, type Analysis } from './analysis';
import { RAW_PLAN, type Planner } from './compile-plan';
import type { CompiledModule } from './compiled-module';
import type { DiskCache } from './disk-cache';
import type { CacheEntry, ModuleCache, Partition } from './module-cache';
import type { ModuleCompiler } from './module-compiler';
import type { Origin, Origins } from './origin';

interface Parts {
  cache: ModuleCache;
  compiler: ModuleCompiler;
  configHash: string;
  disk: DiskCache;
  origins: Origins;
  planner: Planner;
  runId: object;
}

/** V8 keeps a copy of the code, and about as much again in bytecode. */
const BYTES_PER_CODE_CHARACTER = 3;
const BYTES_PER_ENTRY = 1024;

const isFresh = ({ version, compiled, analysis }: CacheEntry): boolean =>
  version.isCurrent() &&
  areCurrent(compiled?.source.inputs, diskState()) &&
  areCurrent(analysis?.inputs, diskState());

/** From a path to its cache entry, checked against the disk as often as its kind of file needs, and to its code. */
export class ModuleStore {
  private readonly entries: Partition;
  private readonly frameworkEntries: Partition;

  constructor(private readonly parts: Parts) {
    this.entries = parts.cache.partition(parts.configHash);
    this.frameworkEntries = parts.cache.partition(`${parts.configHash} framework`);
  }

  /** A file that is about to run. A project file may have been edited from outside, so it is always checked. */
  current(file: string): CacheEntry {
    return this.find(this.entries, file, isPackageFile(file) ? diskState() : undefined);
  }

  /** The file as this run last saw it, unless a test may have changed it since. */
  recent(file: string): CacheEntry {
    return this.find(this.entries, file, diskState());
  }

  /** One of Jest's own modules, which is checked once in a run. */
  internal(file: string): CacheEntry {
    return this.find(this.frameworkEntries, file, this.parts.runId);
  }

  isNativeEsm(file: string): boolean {
    return this.parts.planner.isNativeEsm(file);
  }

  /** Undefined if the file's transformer is asynchronous, so that only `compileAsync` can give its code. */
  compile(entry: CacheEntry): CompiledModule | undefined {
    const { cache, origins } = this.parts;
    cache[entry.compiled ? 'hits' : 'misses']++;
    try {
      return entry.compiled ?? withRealBuiltIns(() => this.keep(entry, entry.origin ?? origins.of(entry)));
    } catch (error) {
      if (entry.plan.route === 'foreign' && entry.plan.acceptsEsm) return undefined;
      throw error;
    }
  }

  async compileAsync(entry: CacheEntry): Promise<CompiledModule> {
    const origin = await this.parts.origins.ofAsync(entry);
    return withRealBuiltIns(() => this.keep(entry, origin));
  }

  /** Undefined if another transformer refuses the file, or is asynchronous. */
  analyze(entry: CacheEntry): Analysis | undefined {
    const { disk, origins } = this.parts;
    return (entry.analysis ??= withRealBuiltIns(() => {
      const origin = attempt(() => origins.of(entry));
      if (!entry.compiled) entry.origin = origin;
      return origin && analysisOf(origin, disk);
    }));
  }

  /** An entry that was last checked at `trusted` needs no second look at the disk. */
  private find(entries: Partition, file: string, trusted: object | undefined): CacheEntry {
    const { cache, disk, planner, runId } = this.parts;
    const known = entries.get(file);
    const isPlanned = known?.plannedIn === runId;
    if (isPlanned && known.checkedAt === trusted) return cache.touch(known);

    return withRealBuiltIns(() => {
      const isFramework = entries === this.frameworkEntries;
      const checked = { plannedIn: runId, checkedAt: isFramework ? runId : diskState() };
      const plan = isPlanned ? known.plan : isFramework ? RAW_PLAN : planner.planFor(file);
      if (known?.plan.key === plan.key && isFresh(known)) return cache.touch(Object.assign(known, checked));
      // The file changed in mid-run, so other files may have changed too.
      if (isPlanned) noteDiskChange();
      const { version, content } = disk.versionOf(file);
      const text = plan === RAW_PLAN && !isFramework ? undefined : content?.toString();
      const entry = { version, plan, text, ...checked, bytes: 0, lastUsed: 0 };
      return cache.store(entries, entry, BYTES_PER_ENTRY + (text?.length ?? 0));
    });
  }

  private keep(entry: CacheEntry, origin: Origin): CompiledModule {
    const compiled = this.parts.compiler.compile(origin);
    const bytes =
      BYTES_PER_ENTRY + compiled.text.length * BYTES_PER_CODE_CHARACTER + (entry.text?.length ?? 0);
    Object.assign(entry, { compiled, text: undefined, origin: undefined });
    this.parts.cache.store(entry.plan === RAW_PLAN ? this.frameworkEntries : this.entries, entry, bytes);
    return compiled;
  }
}
