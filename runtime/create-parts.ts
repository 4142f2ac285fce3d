// Builds the parts that load the modules of one test file, and hands each what it uses. A part knows only those
// above it here. Loading is recursive, so the one callback `load` leads back to the importer.
import { OPTIONS_KEY } from '../config/options';
import { collectGarbageIfDue } from '../system/collect-garbage';
import { protectBuiltIns, withRealBuiltIns } from '../system/real-built-ins';
import { LazyBarrels } from './barrels/lazy-barrels';
import { installBridge } from './bridge';
import { setNativeImporter } from './cache/native-import';
import { ProjectRun } from './cache/project-run';
import { ResolutionCache } from './cache/resolution-cache';
import { setWriteListener } from './interception/disk-writes';
import type { Internals } from './jest/internals';
import type { RuntimeArguments, StockLoader } from './jest/stock-runtime';
import { AssetImports } from './loader/asset-imports';
import { AsyncModules } from './loader/async-modules';
import { Counters } from './loader/counters';
import { DynamicImports } from './loader/dynamic-imports';
import { EntryFiles } from './loader/entry-files';
import { Executor } from './loader/executor';
import { FrameworkLoader } from './loader/framework-loader';
import { NO_DEFERRAL, type Load } from './loader/hooks';
import { importMetaFactory } from './loader/import-meta';
import { Importer } from './loader/importer';
import { Interop } from './loader/interop';
import { Linker } from './loader/linker';
import { Host } from './loader/module-host';
import { moduleDecorator } from './loader/module-properties';
import { Requests } from './loader/requests';
import { SourceMaps } from './loader/source-maps';
import { AsyncAutomocks } from './mocks/async-automocks';
import { EsmMocks } from './mocks/esm-mocks';
import { jestObjectFactory } from './mocks/jest-objects';
import { allowReplacingExports } from './mocks/replace-exports';
import { VirtualMocks } from './mocks/virtual-mocks';
import { createTracer } from './tracing';
import { warnWithoutReporter } from './warn-without-reporter';

export type Parts = ReturnType<typeof assemble>;

function assemble(args: RuntimeArguments, internals: Internals, stock: StockLoader) {
  const [config, environment, resolver, transformer, , coverage, testPath, globalConfig] = args;
  const context = environment.getVmContext()!;
  const global = environment.global as unknown as typeof globalThis;
  const { Promise } = global;
  const mocker = environment.moduleMocker!;
  const conditions = environment.exportConditions?.() ?? [];
  const load: Load = (from, specifier, kind) =>
    (kind === 'internal' ? framework : importer).load(from, specifier, kind);

  const run = ProjectRun.forTestFile(args);
  const { options, disk } = run;
  const modules = run.modulesFor(transformer);
  const resolutions = new ResolutionCache({ run, conditions, internals, resolver, config });
  const tracer = createTracer({ config, global, globalConfig, testPath, runId: run });

  const asyncModules = new AsyncModules();
  const sourceMaps = new SourceMaps();
  const counters = new Counters(global);
  const interop = new Interop(resolutions);
  const requests = new Requests({
    automock: config.automock,
    resolver,
    disk,
    internals,
    modules,
    resolutions,
    tracer,
  });

  const esmMocks = new EsmMocks({ asyncModules, global, internals, interop, requests, resolutions });
  const virtualMocks = new VirtualMocks(config, resolutions);
  const asyncAutomocks = new AsyncAutomocks({ asyncModules, mocker, resolutions });
  const jestFor = jestObjectFactory({ esmMocks, internals, requests });
  const barrels = options.lazyBarrels
    ? new LazyBarrels({
        asyncModules,
        counters,
        coverage,
        esmMocks,
        global,
        internals,
        interop,
        load,
        modules,
        requests,
        resolutions,
        tracer,
      })
    : NO_DEFERRAL;

  const linker = new Linker({
    asyncModules,
    esmMocks,
    internals,
    load,
    modules,
    requests,
    resolutions,
    tracer,
  });
  const dynamicImports = new DynamicImports({
    asyncModules,
    global,
    internals,
    interop,
    load,
    Promise,
    requests,
    resolutions,
  });
  const importMetaOf = importMetaFactory({ context, jestFor, requests, resolutions, testPath });
  const hostParts = {
    asyncModules,
    barrels,
    counters,
    dynamicImports,
    global,
    importMetaOf,
    interop,
    linker,
    load,
    Promise,
    tracer,
  };
  const executor: Executor = new Executor({
    addModuleProperties: moduleDecorator({
      moduleDirectories: config.moduleDirectories,
      internals,
      load,
      requests,
      resolver,
      testPath,
    }),
    createHost: (module, entry) => new Host(hostParts, module, entry),
    asyncModules,
    barrels,
    config,
    context,
    counters,
    coverage,
    global,
    internals,
    interop,
    jestFor,
    modules,
    sourceMaps,
    tracer,
  });
  const framework: FrameworkLoader = new FrameworkLoader({ executor, internals, resolutions, stock });
  const importer: Importer = new Importer({
    assets: new AssetImports({ interop, load, modules, requests, rootDir: config.rootDir, tracer }),
    asyncModules,
    barrels,
    esmMocks,
    executor,
    internals,
    interop,
    jestFor,
    modules,
    requests,
    resolutions,
    stock,
  });
  // A bound function takes no stack frame, which lets import chains be as deep as under Jest 29.
  hostParts.load = importer.load.bind(importer);
  const entryFiles = new EntryFiles([...config.setupFiles, ...config.setupFilesAfterEnv, testPath], {
    asyncModules,
    executor,
    modules,
    stock,
  });

  const bridge = installBridge({
    global,
    config,
    testPath,
    options,
    runId: run,
    tracer,
    moduleMocker: mocker,
    jestFor,
    cacheStats: () => run.stats(),
    resolve: internals.resolve,
  });
  Reflect.deleteProperty(global, OPTIONS_KEY);
  warnWithoutReporter(testPath, config, globalConfig);
  allowReplacingExports(mocker);
  internals.replaceExecution(executor.execute.bind(executor));
  setWriteListener((file) => barrels.beforeWrite(file));
  setNativeImporter({ context, import: (from, specifier) => dynamicImports.fromEval(from, specifier) });

  return {
    load,
    asyncModules,
    counters,
    entryFiles,
    sourceMaps,
    virtualMocks,
    generateMock: (from: string, specifier: string, generate: () => unknown): unknown =>
      asyncAutomocks.complete(from, specifier, bridge.generateMock(from, specifier, generate)),
    beforeReset(): void {
      barrels.beforeReset();
      esmMocks.reset();
      linker.reset();
    },
    teardown: (): void =>
      withRealBuiltIns(() => {
        setNativeImporter(undefined);
        setWriteListener(undefined);
        virtualMocks.warnOfUnused();
        bridge.teardown();
        tracer.finish();
        framework.teardown();
        run.save();
      }),
  };
}

let isFirstTestFile = true;

export function createParts(...args: Parameters<typeof assemble>): Parts {
  collectGarbageIfDue();
  if (!isFirstTestFile) return withRealBuiltIns(() => assemble(...args));
  isFirstTestFile = false;
  // The first parts intercept `fs`, and the intercepted functions are the ones that count as real.
  const parts = assemble(...args);
  protectBuiltIns();
  return parts;
}
