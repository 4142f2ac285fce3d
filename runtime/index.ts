// Jest's `runtime` hook.
import { optionsOf } from '../config/options';
import { speedUpJsdom } from '../environment/dom';
import { withRealBuiltIns } from '../system/real-built-ins';
import { createParts, type Parts } from './create-parts';
import { adaptModular } from './jest/modular';
import { adaptMonolithic } from './jest/monolithic';
import { StockRuntime, type MockOptions, type RuntimeArguments, type V8Coverage } from './jest/stock-runtime';
import { runWithoutCache } from './jest/unknown';
import { withoutAddedCode } from './loader/v8-coverage';

/**
 * The project's own Jest runtime with our loader inside. Jest's constructor calls some of these methods
 * before the parts exist, and on a Jest that no adapter knows they never do.
 */
class Runtime extends StockRuntime {
  private readonly parts: Parts | undefined;

  constructor(...args: RuntimeArguments) {
    super(...args);
    speedUpJsdom(args[1].global, optionsOf(args[0]));
    const internals = adaptModular(this) ?? adaptMonolithic(this);
    if (!internals) runWithoutCache(args);
    else {
      this.parts = createParts(args, internals, {
        requireModule: super.requireModule.bind(this),
        requireModuleOrMock: super.requireModuleOrMock.bind(this),
        requireInternalModule: super.requireInternalModule.bind(this),
        requireActual: super.requireActual.bind(this),
      });
    }
  }

  override unstable_shouldLoadAsEsm(file: string): boolean {
    return this.parts?.entryFiles.mustBeAwaited(file) ?? super.unstable_shouldLoadAsEsm(file);
  }

  override unstable_importModule(file: string): Promise<unknown> {
    return this.parts?.entryFiles.import(file) ?? super.unstable_importModule(file);
  }

  override requireModule(from: string, ...rest: [specifier?: string]): unknown {
    return this.parts && rest.length === 0
      ? this.parts.entryFiles.require(from)
      : super.requireModule(from, ...rest);
  }

  override requireModuleOrMock(from: string, specifier: string): unknown {
    return this.parts
      ? this.parts.load(from, specifier, 'require')
      : super.requireModuleOrMock(from, specifier);
  }

  override requireActual(from: string, specifier: string): unknown {
    const exports = super.requireActual(from, specifier);
    this.parts?.asyncModules.assertFinished(exports, specifier);
    return exports;
  }

  override setMock(from: string, specifier: string, factory: () => unknown, options?: MockOptions): void {
    const amended = this.parts?.virtualMocks.amend(from, specifier, factory, options) ?? [factory, options];
    super.setMock(from, specifier, ...amended);
  }

  override _generateMock(from: string, specifier: string): unknown {
    const generate = (): unknown => super._generateMock(from, specifier);
    return this.parts ? this.parts.generateMock(from, specifier, generate) : generate();
  }

  override resetModules(): void {
    this.parts?.beforeReset();
    super.resetModules();
  }

  override getSourceMaps(): Map<string, string> {
    return this.parts?.sourceMaps ?? super.getSourceMaps();
  }

  override getAllCoverageInfoCopy(): unknown {
    return this.parts ? this.parts.counters.copyAll() : super.getAllCoverageInfoCopy();
  }

  override getAllV8CoverageInfoCopy(): V8Coverage[] {
    return withRealBuiltIns(() => super.getAllV8CoverageInfoCopy().map(withoutAddedCode));
  }

  override teardown(): void {
    super.teardown();
    this.parts?.teardown();
  }
}

export = Runtime;
