import { isMainThread } from 'node:worker_threads';
import type { ScriptTransformer, ShouldInstrumentOptions } from '@jest/transform';
import type { Config } from '@jest/types';
import { contentHash } from '../../config/content-hash';
import { FileVersion } from '../../config/file-version';
import type { Options } from '../../config/options';
import { forgetPackageScopes } from '../../config/package-scope';
import { isPackageFile } from '../../config/paths';
import { withRealBuiltIns } from '../../config/real-built-ins';
import { chooseTsconfig, forgetTsconfigs, tsconfigsChanged } from '../../config/tsconfig';
import type { Facts } from '../../transformer/contract';
import { HAS_NATIVE_ESM, rulesFor } from '../../transformer/settings';
import { areCurrent } from '../../transformer/declarations/inputs';
import type { JestResolver, RuntimeArguments } from '../internals/stock-runtime';
import type { LinkTables } from '../linking/links';
import { Builder } from './builder';
import type { Built } from './built';
import type { HashedSource } from './compile-cached';
import { beginTestFile, disturb, endQuietPeriod, quietPeriod } from './disk-activity';
import { DiskCache } from './disk-cache';
import { FactsLog } from './facts-log';
import { ModuleCache, type Entry, type ModuleCacheStats } from './module-cache';
import { Planner, RAW_PLAN } from './plan';

/** The one cache of this worker. It lasts through the runs of watch mode. */
const workerCache = new ModuleCache();
const runs = new WeakMap<object, ProjectRun>();
/** A worker lasts for one run, and gets a new copy of the global config with each test file. */
const IS_IN_BAND = isMainThread && process.send === undefined;

/** V8 keeps a copy of the code, and about as much again in bytecode. */
const BYTES_PER_CODE_CHARACTER = 3;
const BYTES_PER_ENTRY = 1024;
/** In place of a quiet period, for files that no test changes. */
const WHOLE_RUN = -1;

function hasAsyncHook(file: string, resolver: JestResolver): boolean {
  if (resolver.hasDistinctAsyncResolver)
    return resolver.hasDistinctAsyncResolver() || !resolver.canResolveSync();
  const exports = require(file) as { async?: unknown; default?: { async?: unknown } };
  return typeof (exports.async ?? exports.default?.async) === 'function';
}

const hasCurrentInputs = ({ built, analysis }: Entry): boolean =>
  areCurrent(built?.source.inputs, quietPeriod()) && areCurrent(analysis?.inputs, quietPeriod());

/** The modules of one project during one run: what every test file of a worker shares. */
export class ProjectRun {
  readonly options: Options;
  readonly builder: Builder;
  readonly disk: DiskCache;
  readonly links: LinkTables = new Map();
  /** The project's resolver has an `async` hook, which Jest uses for a native `import`. */
  readonly hasAsyncResolver: boolean;
  private readonly nativeFiles = new Map<string, boolean>();
  private readonly factsLog: FactsLog;
  private readonly planner: Planner;
  private readonly shelfKey: string;
  private readonly testPaths = new Set<string>();
  private cache = workerCache;
  private shelf!: Map<string, Entry>;
  private internalShelf!: Map<string, Entry>;
  /** Stands for this run in entries, which must not keep it alive. */
  private readonly token = {};

  private constructor(
    private readonly config: Config.ProjectConfig,
    coverage: ShouldInstrumentOptions,
    resolver: JestResolver,
    private readonly globalConfig: object,
  ) {
    this.planner = new Planner(config, coverage);
    this.options = this.planner.options;
    this.disk = new DiskCache(config);
    this.builder = new Builder(config, coverage, this.disk);
    this.factsLog = new FactsLog(this.disk, config.rootDir);
    this.hasAsyncResolver =
      HAS_NATIVE_ESM && config.resolver !== undefined && hasAsyncHook(config.resolver, resolver);
    this.shelfKey = contentHash(JSON.stringify(config));
  }

  static forTestFile([
    config,
    ,
    resolver,
    ,
    ,
    coverage,
    testPath,
    globalConfig,
  ]: RuntimeArguments): ProjectRun {
    // Jest makes a new resolver whenever files have changed. A rerun by a key in watch mode keeps it.
    let run = runs.get(resolver);
    const isRerun = run?.testPaths.has(testPath) || (IS_IN_BAND && run?.globalConfig !== globalConfig);
    if (!run || isRerun || tsconfigsChanged()) {
      forgetTsconfigs();
      forgetPackageScopes();
      endQuietPeriod();
      runs.set(resolver, (run = new ProjectRun(config, coverage, resolver, globalConfig)));
    }
    run.testPaths.add(testPath);
    beginTestFile(config);
    chooseTsconfig({ rootDir: config.rootDir, tsconfig: run.options.tsconfig });
    run.openCache();
    return run;
  }

  isNativeEsm(file: string): boolean {
    if (!HAS_NATIVE_ESM) return false;
    let isNative = this.nativeFiles.get(file);
    if (isNative === undefined)
      this.nativeFiles.set(
        file,
        (isNative = withRealBuiltIns(() => rulesFor(file, this.config) === 'native')),
      );
    return isNative;
  }

  /** A file that is about to run. A project file may have been edited from outside, so it is always checked. */
  current(file: string): Entry {
    return this.find(this.shelf, file, isPackageFile(file) ? quietPeriod() : NaN);
  }

  /** The file as this run last saw it, unless a test may have changed it since. */
  recent(file: string): Entry {
    return this.find(this.shelf, file, quietPeriod(), true);
  }

  /** One of Jest's own modules, which is checked once in a run. */
  internal(file: string): Entry {
    return this.find(this.internalShelf, file, WHOLE_RUN);
  }

  build(entry: Entry, transformer: ScriptTransformer): Built {
    if (entry.built) {
      this.cache.hits++;
      return entry.built;
    }
    this.cache.misses++;
    return this.keep(
      entry,
      withRealBuiltIns(() => this.builder.build(this.sourceOf(entry), entry.plan, transformer)),
    );
  }

  async buildAsync(entry: Entry, transformer: ScriptTransformer): Promise<Built> {
    return this.keep(entry, await this.builder.buildAsync(this.sourceOf(entry), entry.plan, transformer));
  }

  factsOf(entry: Entry): Facts | null {
    entry.analysis ??= withRealBuiltIns(() =>
      this.factsLog.analysisOf(entry.version, entry.plan.settings, () => this.sourceOf(entry)),
    );
    return entry.analysis.facts;
  }

  /** Writes out what a test file has added to the disk cache. */
  save(): void {
    this.builder.codeCache.save();
    this.factsLog.save();
  }

  stats(): ModuleCacheStats {
    return (this.options.moduleCache ? this.cache : new ModuleCache()).stats();
  }

  private openCache(): void {
    const { moduleCache } = this.options;
    if (moduleCache) workerCache.maxBytes = moduleCache.maxMB * 2 ** 20;
    else this.cache = new ModuleCache();
    this.shelf = this.cache.shelf(this.shelfKey);
    this.internalShelf = this.cache.shelf(`${this.shelfKey} internal`);
  }

  private find(shelf: Map<string, Entry>, file: string, period: number, mayWait = false): Entry {
    const known = shelf.get(file);
    if (known?.checkedIn !== this.token || known.checkedDuring !== period)
      return withRealBuiltIns(() => this.findOnDisk(shelf, file, period, mayWait));
    this.cache.touch(known);
    return known;
  }

  private findOnDisk(shelf: Map<string, Entry>, file: string, period: number, mayWait: boolean): Entry {
    const known = shelf.get(file);
    const checkedDuring = period === WHOLE_RUN ? WHOLE_RUN : quietPeriod();
    const isChecked = known?.checkedIn === this.token;
    const plan = isChecked ? known.plan : shelf === this.shelf ? this.planner.planFor(file) : RAW_PLAN;
    if (known?.plan.key === plan.key && known.version.isCurrent() && hasCurrentInputs(known)) {
      known.checkedIn = this.token;
      known.checkedDuring = checkedDuring;
      this.cache.touch(known);
      return known;
    }
    // Somebody else is editing files.
    if (isChecked) disturb();
    const logged = mayWait && this.factsLog.versionOf(file, plan.settings);
    const { version, content } = logged ? { version: logged, content: undefined } : FileVersion.read(file);
    const text = plan === RAW_PLAN && shelf === this.shelf ? undefined : content?.toString();
    const entry = { version, plan, text, checkedIn: this.token, checkedDuring, bytes: 0, lastUsed: 0 };
    this.cache.store(shelf, entry, BYTES_PER_ENTRY + (text?.length ?? 0));
    return entry;
  }

  private sourceOf(entry: Entry): HashedSource {
    const { path, hash } = entry.version;
    if (entry.text !== undefined) return { path, hash, text: entry.text };
    const { version, content } = FileVersion.read(path);
    return { path, hash: version.hash, text: content.toString() };
  }

  private keep(entry: Entry, built: Built): Built {
    Object.assign(entry, { built, text: undefined });
    const { code, original = '' } = built.source;
    const shelf = entry.plan === RAW_PLAN ? this.internalShelf : this.shelf;
    this.cache.store(
      shelf,
      entry,
      BYTES_PER_ENTRY + original.length + code.length * BYTES_PER_CODE_CHARACTER,
    );
    return built;
  }
}
