import { isMainThread } from 'node:worker_threads';
import type { ScriptTransformer, ShouldInstrumentOptions } from '@jest/transform';
import type { Config } from '@jest/types';
import type { Options } from '../../config/options';
import { forgetPackageScopes } from '../../config/package-scope';
import { chooseTsconfig, forgetTsconfigs, tsconfigsChanged } from '../../config/tsconfig';
import { contentHash } from '../../system/content-hash';
import { beginRun } from '../../transformer/declarations/inputs';
import type { ModuleCacheStats } from '../bridge/contract';
import { beginTestFile, noteDiskChange } from '../interception/disk-writes';
import type { RuntimeArguments } from '../jest/stock-runtime';
import { Planner } from './compile-plan';
import { DiskCache } from './disk-cache';
import { ModuleCache } from './module-cache';
import { ModuleCompiler } from './module-compiler';
import { ModuleStore } from './module-store';
import { Origins } from './origin';

/** The one cache of this worker, which lasts through the runs of watch mode. */
const workerCache = new ModuleCache();
const runs = new WeakMap<object, ProjectRun>();
/** A worker lasts for one run, and gets a new copy of the global config with each test file. */
const IS_IN_BAND = isMainThread && process.send === undefined;

/** What the test files of one project share within one worker and one run. */
export class ProjectRun {
  readonly options: Options;
  readonly disk: DiskCache;
  readonly planner: Planner;
  private readonly compiler: ModuleCompiler;
  private readonly configHash: string;
  private readonly testPaths = new Set<string>();
  /** Stands for this run in cache entries, which must not keep it alive. */
  private readonly runId = {};

  private constructor(
    config: Config.ProjectConfig,
    private readonly coverage: ShouldInstrumentOptions,
    private readonly globalConfig: object,
  ) {
    this.planner = new Planner(config, coverage);
    this.options = this.planner.options;
    this.disk = new DiskCache(config);
    this.compiler = new ModuleCompiler(config, this.disk);
    this.configHash = contentHash(JSON.stringify(config));
  }

  static forTestFile(args: RuntimeArguments): ProjectRun {
    const [config, , resolver, , , coverage, testPath, globalConfig] = args;
    // Jest makes a new resolver whenever files have changed. A rerun by a key in watch mode keeps it.
    let run = runs.get(resolver);
    const isRerun = run?.testPaths.has(testPath) || (IS_IN_BAND && run?.globalConfig !== globalConfig);
    if (!run || isRerun || tsconfigsChanged()) {
      forgetTsconfigs();
      forgetPackageScopes();
      beginRun();
      noteDiskChange();
      runs.set(resolver, (run = new ProjectRun(config, coverage, globalConfig)));
    }
    // Other workers may have compiled modules since the last test file.
    else run.disk.store.refresh();
    run.testPaths.add(testPath);
    beginTestFile(config);
    chooseTsconfig({ rootDir: config.rootDir, tsconfig: run.options.tsconfig });
    return run;
  }

  /** The modules as one test file sees them. With `moduleCache: false`, its cache starts empty and ends with it. */
  modulesFor(transformer: ScriptTransformer): ModuleStore {
    const { compiler, configHash, disk, options, planner, runId } = this;
    if (options.moduleCache) workerCache.maxBytes = options.moduleCache.maxMB * 2 ** 20;
    const cache = options.moduleCache ? workerCache : new ModuleCache();
    const origins = new Origins(transformer, this.coverage);
    return new ModuleStore({ cache, compiler, configHash, disk, origins, planner, runId });
  }

  /** Writes out what a test file has added to the disk cache. */
  save(): void {
    this.compiler.scripts.save();
    this.disk.store.save();
  }

  stats(): ModuleCacheStats {
    return (this.options.moduleCache ? workerCache : new ModuleCache()).stats();
  }
}
