import { adaptModular } from './internals/modular';
import { adaptMonolithic } from './internals/monolithic';
import { StockRuntime, type MockOptions, type RuntimeArguments } from './internals/stock-runtime';
import { runWithoutCache } from './internals/unknown';
import { withoutAddedCode, type V8Coverage } from './modules/v8-coverage';
import { Sandbox } from './sandbox';

/** Jest's own `import` takes these further microtasks, and accepts the tests that they define. */
const TURNS_AFTER_IMPORT = 5;

/**
 * The project's own Jest runtime with our loader inside. Jest's constructor calls some of these methods
 * before there is a sandbox, and on a Jest that we do not know there never is one.
 */
class Runtime extends StockRuntime {
  private readonly sandbox: Sandbox | undefined;
  /** The setup files and the test file that Jest has yet to load, in order. */
  private readonly entryFiles: string[] = [];
  /** The entry file that has run, until Jest asks for it. */
  private started: { file: string; exports: unknown } | undefined;

  constructor(...args: RuntimeArguments) {
    super(...args);
    const internals = adaptModular(this) ?? adaptMonolithic(this);
    if (!internals) {
      runWithoutCache(args);
      return;
    }
    const { requireModuleOrMock, requireInternalModule, requireActual } = StockRuntime.prototype;
    const stock = {
      requireModuleOrMock: requireModuleOrMock.bind(this),
      requireInternalModule: requireInternalModule.bind(this),
      requireActual: requireActual.bind(this),
    };
    const { config, testPath } = (this.sandbox = new Sandbox(internals, stock, args));
    this.entryFiles = [...config.setupFiles, ...config.setupFilesAfterEnv, testPath];
  }

  /**
   * Jest awaits an entry file only if it takes it for an ES module, and that lets microtasks run which would
   * define tests too late. Only running a file shows whether it awaits, so it runs when Jest asks.
   */
  override unstable_shouldLoadAsEsm(file: string): boolean {
    if (!this.sandbox) return super.unstable_shouldLoadAsEsm(file);
    if (this.entryFiles[0] !== file || this.sandbox.executor.depth > 0) return false;
    const exports = this.requireModule(file);
    this.started = { file, exports };
    return this.sandbox.run.isNativeEsm(file) || this.sandbox.asyncModules.of(exports) !== undefined;
  }

  override async unstable_importModule(file: string): Promise<unknown> {
    if (!this.sandbox) return super.unstable_importModule(file);
    await this.sandbox.asyncModules.of(this.requireModule(file))?.finished;
    for (let turn = 0; turn < TURNS_AFTER_IMPORT; turn++) await undefined;
    return undefined;
  }

  override requireModule(from: string, ...rest: [specifier?: string]): unknown {
    if (rest.length === 0 && this.started?.file === from) {
      const { exports } = this.started;
      this.started = undefined;
      return exports;
    }
    if (rest.length === 0 && this.entryFiles[0] === from) this.entryFiles.shift();
    return super.requireModule(from, ...rest);
  }

  override requireModuleOrMock(from: string, specifier: string): unknown {
    return this.sandbox
      ? this.sandbox.importer.require(from, specifier)
      : super.requireModuleOrMock(from, specifier);
  }

  override requireActual(from: string, specifier: string): unknown {
    const exports = super.requireActual(from, specifier);
    this.sandbox?.asyncModules.assertFinished(exports, specifier);
    return exports;
  }

  override setMock(from: string, specifier: string, factory: () => unknown, options?: MockOptions): void {
    const amended = this.sandbox?.virtualMocks.amend(from, specifier, factory, options) ?? [factory, options];
    super.setMock(from, specifier, ...amended);
  }

  override _generateMock(from: string, specifier: string): unknown {
    const generate = (): unknown => super._generateMock(from, specifier);
    if (!this.sandbox) return generate();
    const { asyncAutomocks, bridge } = this.sandbox;
    return asyncAutomocks.complete(from, specifier, bridge.generateMock(from, specifier, generate));
  }

  override resetModules(): void {
    this.sandbox?.lazyBarrels.beforeReset();
    this.sandbox?.esmMocks.reset();
    this.sandbox?.linker.reset();
    super.resetModules();
  }

  override getSourceMaps(): Map<string, string> {
    return this.sandbox?.sourceMaps ?? super.getSourceMaps();
  }

  override getAllCoverageInfoCopy(): unknown {
    return this.sandbox ? this.sandbox.counters.copyAll() : super.getAllCoverageInfoCopy();
  }

  override getAllV8CoverageInfoCopy(): V8Coverage[] {
    return super.getAllV8CoverageInfoCopy().map(withoutAddedCode);
  }

  override teardown(): void {
    super.teardown();
    this.sandbox?.teardown();
  }
}

export = Runtime;
