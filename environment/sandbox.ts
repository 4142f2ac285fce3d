import type vm from 'node:vm';
import type { JestEnvironment } from '@jest/environment';
import type { ScriptTransformer, ShouldInstrumentOptions } from '@jest/transform';
import type { Config } from '@jest/types';
import { OPTIONS_KEY } from '../config/options';
import { rememberBuiltIns, withRealBuiltIns } from '../config/real-built-ins';
import { installBridge, type InstalledBridge } from './bridge';
import type { Internals } from './internals/contract';
import type { JestResolver, JestRuntime, RuntimeArguments } from './internals/stock-runtime';
import { AsyncModules } from './linking/async-modules';
import { Executor } from './linking/executor';
import { Framework } from './linking/framework';
import { Importer } from './linking/importer';
import { LazyBarrels } from './linking/lazy-barrels';
import { Linker } from './linking/linker';
import { Links } from './linking/links';
import { setNativeImporter } from './linking/native-import';
import { AsyncAutomocks } from './mocks/async-automocks';
import { EsmMocks } from './mocks/esm-mocks';
import { JestObjects } from './mocks/jest-objects';
import { allowReplacingExports } from './mocks/replace-exports';
import { VirtualMocks } from './mocks/virtual-mocks';
import { Counters } from './modules/counters';
import { setWriteListener } from './modules/disk-activity';
import { ProjectRun } from './modules/project-run';
import { shieldNodeLoader } from './modules/shield-node-loader';
import { SourceMaps } from './modules/source-maps';
import { createTracer } from './trace';
import type { Tracer } from './trace/contract';

/** Jest's own loader, for what ours leaves to it. */
export type StockLoader = Pick<
  JestRuntime,
  'requireModuleOrMock' | 'requireInternalModule' | 'requireActual'
>;

let isPrepared = false;

function prepareProcess(): void {
  if (isPrepared) return;
  isPrepared = true;
  rememberBuiltIns();
  shieldNodeLoader();
}

/** The parts that load the modules of one test file. They reach one another through it, and end with it. */
export class Sandbox {
  readonly config: Config.ProjectConfig;
  readonly environment: JestEnvironment;
  readonly resolver: JestResolver;
  readonly transformer: ScriptTransformer;
  readonly coverageOptions: ShouldInstrumentOptions;
  readonly testPath: string;
  readonly context: vm.Context;
  readonly global: typeof globalThis;
  /** The sandbox's own, as it was before any test could replace it. */
  readonly Promise: PromiseConstructor;
  readonly conditions: string[];

  readonly run: ProjectRun;
  readonly tracer: Tracer;
  readonly bridge: InstalledBridge;
  readonly links: Links;
  readonly counters: Counters;
  readonly executor: Executor;
  readonly lazyBarrels: LazyBarrels;
  readonly framework = new Framework(this);
  readonly importer = new Importer(this);
  readonly asyncModules = new AsyncModules();
  readonly sourceMaps = new SourceMaps();
  readonly jestObjects = new JestObjects(this);
  readonly esmMocks = new EsmMocks(this);
  readonly virtualMocks = new VirtualMocks(this);
  readonly asyncAutomocks = new AsyncAutomocks(this);
  /** The exports of ES modules, and of mocks that pass for one. */
  readonly esModules = new WeakSet<object>();
  /** Those among them that Jest would have compiled to CommonJS, with their files. */
  readonly projectModules = new WeakMap<object, string>();
  /** What native modules see of each CommonJS module. */
  readonly namespaces = new Map<unknown, object>();
  readonly linker = new Linker(this);

  constructor(
    readonly internals: Internals,
    readonly stock: StockLoader,
    args: RuntimeArguments,
  ) {
    const [config, environment, resolver, transformer, , coverageOptions, testPath, globalConfig] = args;
    this.config = config;
    this.environment = environment;
    this.resolver = resolver;
    this.transformer = transformer;
    this.coverageOptions = coverageOptions;
    this.testPath = testPath;
    this.context = environment.getVmContext()!;
    this.global = environment.global as unknown as typeof globalThis;
    this.Promise = this.global.Promise;
    this.conditions = environment.exportConditions?.() ?? [];

    const run = (this.run = ProjectRun.forTestFile(args));
    this.tracer = createTracer({ config, globalConfig, testPath, global: this.global, runId: run });
    this.links = new Links(run.links, this.conditions, internals, resolver, (file) => run.isNativeEsm(file));
    this.counters = new Counters(this.global);
    this.executor = new Executor(this);
    this.lazyBarrels = new LazyBarrels(this);
    this.bridge = installBridge({
      global: this.global,
      config,
      testPath,
      options: run.options,
      runId: run,
      tracer: this.tracer,
      moduleMocker: environment.moduleMocker,
      cacheStats: () => run.stats(),
      jestFor: (file) => this.jestObjects.for(file),
      resolve: (from, specifier) => internals.resolve(from, specifier),
    });

    prepareProcess();
    setWriteListener((file) => this.lazyBarrels.beforeWrite(file));
    Reflect.deleteProperty(this.global, OPTIONS_KEY);
    allowReplacingExports(environment.moduleMocker!);
    internals.replaceExecution(this.executor.execute.bind(this.executor));
    setNativeImporter({
      context: this.context,
      import: (from, specifier) => this.importNamespace(from, specifier),
    });
  }

  teardown(): void {
    setNativeImporter(undefined);
    setWriteListener(undefined);
    this.virtualMocks.warnOfUnused();
    this.bridge.teardown();
    this.tracer.finish();
    this.framework.teardown();
    withRealBuiltIns(() => this.run.save());
  }

  private async importNamespace(from: string, specifier: string): Promise<object> {
    const exports = this.importer.import(from, specifier, true) as object;
    await this.asyncModules.of(exports)?.finished;
    return this.esModules.has(exports) ? exports : { ...exports, default: exports };
  }
}
