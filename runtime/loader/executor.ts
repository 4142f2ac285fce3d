import { readFileSync } from 'node:fs';
import type vm from 'node:vm';
import type { ShouldInstrumentOptions } from '@jest/transform';
import type { Config } from '@jest/types';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { isDebugging, type CompiledModule } from '../cache/compiled-module';
import type { CacheEntry } from '../cache/module-cache';
import type { ModuleStore } from '../cache/module-store';
import { diskState, isDiskChanging } from '../interception/disk-writes';
import type { Execute, Internals, LoadOptions, Module, Registry } from '../jest/internals';
import { AsyncModule, type AsyncModules } from './async-modules';
import { constantPackage, copyInto, mayBeConstant } from './constant-packages';
import type { Counters } from './counters';
import { restoreImportInFunctionText } from './function-text';
import type { Deferral, JestFor, Request } from './hooks';
import type { Interop } from './interop';
import type { ModuleBody } from './module-body';
import { addChild, register, unregister, withRequireStack } from './registry';
import type { SourceMaps } from './source-maps';
import { traceInputs, type Tracer } from './tracer';

interface Parts {
  addModuleProperties: Execute;
  asyncModules: AsyncModules;
  barrels: Pick<Deferral, 'claim'>;
  config: Config.ProjectConfig;
  context: vm.Context;
  counters: Pick<Counters, 'afterLoad'>;
  coverage: ShouldInstrumentOptions;
  createHost(module: Module, entry: CacheEntry): ModuleBody;
  global: typeof globalThis;
  internals: Pick<Internals, 'executing' | 'mocks' | 'transforms'>;
  interop: Interop;
  jestFor: JestFor;
  modules: ModuleStore;
  sourceMaps: SourceMaps;
  tracer: Tracer;
}

/** A module that is running, and what to put back when it returns. */
interface Frame {
  entry: CacheEntry;
  isInternal: boolean;
  started: number;
  outerFile: unknown;
  outerMs: number;
}

/** A test can spy on `performance`, but has only a copy of `process`. */
const now = (): number => process.uptime() * 1000;

/** Runs modules in one sandbox, as Jest's own loader would, from the worker's compiled scripts. */
export class Executor {
  /** How many modules are running inside one another. */
  depth = 0;
  private readonly usesV8Coverage: boolean;
  private readonly needsExactOffsets: boolean;
  private readonly started = new Set<string>();
  private nestedMs = 0;

  constructor(private readonly parts: Parts) {
    this.usesV8Coverage = parts.coverage.collectCoverage && parts.coverage.coverageProvider === 'v8';
    this.needsExactOffsets = this.usesV8Coverage || isDebugging();
  }

  /** The exports of a file of code, which runs unless the registry has it. */
  load(request: Request, registry: Registry, options: LoadOptions | undefined): unknown {
    const known = registry.get(request.resolved.path + request.suffix);
    const module = known ?? register(registry, request.resolved.path!, request.suffix);
    if (!options?.isInternalModule) addChild(registry, request.from, module);
    if (known) return known.exports;
    try {
      if (!(mayBeConstant(request.specifier) && this.copyConstants(module, request.specifier)))
        this.execute(module, options, registry, request.from, request.specifier);
    } catch (error) {
      // A module that threw runs afresh the next time, unless it is a native ES module.
      if (!this.parts.asyncModules.of(module.exports)) unregister(registry, request.from, module);
      throw error;
    }
    module.loaded = true;
    return module.exports;
  }

  /** Runs a module that is in a registry. Jest calls this too, for entry files, manual mocks and automocks. */
  execute(...args: Parameters<Execute>): void {
    // This call is on the stack once for each level of an import chain, so it holds little.
    const frame = this.enterUnlessDeferred(args);
    if (!frame) return;
    try {
      this.prepare(args, frame)();
      this.keepLoadCounts(args[0], frame.entry);
    } catch (error) {
      throw withRequireStack(error, args[0], this.parts.config.rootDir);
    } finally {
      this.leave(frame);
    }
  }

  /** A module that was deferred runs here, in the state that it was imported in. */
  private enterUnlessDeferred(args: Parameters<Execute>): Frame | undefined {
    const [module, options, registry] = args;
    const importTimeState = this.parts.barrels.claim(registry, module.filename);
    if (!importTimeState) return this.enter(module.filename, options?.isInternalModule === true);
    importTimeState.during(() => this.execute(...args));
    return undefined;
  }

  /** Gives what runs the module. */
  private prepare(args: Parameters<Execute>, { entry, isInternal }: Frame): () => void {
    const [module] = args;
    this.parts.addModuleProperties(...args);
    const compiled = this.parts.modules.compile(entry);
    return compiled
      ? this.bind(module, entry, compiled, isInternal)
      : () => this.runWhenCompiled(module, entry);
  }

  private keepLoadCounts(module: Module, entry: CacheEntry): void {
    const template = entry.compiled?.source.coverage;
    if (template && !this.parts.asyncModules.of(module.exports))
      entry.loadCounts ??= this.parts.counters.afterLoad(template);
  }

  private copyConstants(module: Module, name: string): boolean {
    const { global, internals, modules, tracer } = this.parts;
    if (internals.mocks().isAutomatic || isDiskChanging()) return false;
    const constants = withRealBuiltIns(() => constantPackage(name, module.filename, diskState()));
    if (!constants) return false;
    for (const file of constants.files) tracer.loaded(file, modules.recent(file).version.hash, 0);
    module.exports = copyInto(global, constants.exports);
    return true;
  }

  private enter(file: string, isInternal: boolean): Frame {
    const { internals, modules } = this.parts;
    const { owner, name } = internals.executing;
    const started = isInternal ? 0 : now();
    const entry = isInternal ? modules.internal(file) : modules.current(file);
    const frame = { entry, isInternal, started, outerFile: owner[name], outerMs: this.nestedMs };
    this.started.add(file);
    owner[name] = file;
    this.nestedMs = 0;
    this.depth++;
    return frame;
  }

  private leave({ entry, isInternal, started, outerFile, outerMs }: Frame): void {
    const { internals, tracer } = this.parts;
    const ms = isInternal ? 0 : now() - started;
    if (!isInternal) tracer.loaded(entry.version.path, entry.version.hash, ms - this.nestedMs);
    traceInputs(tracer, entry.compiled?.source.inputs, this.started);
    internals.executing.owner[internals.executing.name] = outerFile;
    this.nestedMs = outerMs + ms;
    this.depth--;
  }

  /** Until an asynchronous transformer has answered, the module counts as one that awaits. */
  private runWhenCompiled(module: Module, entry: CacheEntry): void {
    const { asyncModules, modules } = this.parts;
    const outer = new AsyncModule(module.filename);
    const work = modules.compileAsync(entry).then((compiled) => {
      this.bind(module, entry, compiled, false)();
      const inner = asyncModules.of(module.exports);
      return inner === outer ? undefined : inner?.finished;
    });
    Object.defineProperty(module.exports, '__esModule', { value: true, configurable: true, writable: true });
    asyncModules.follow(outer, module.exports, work);
  }

  /** The module's function with its arguments. The caller calls it, so that `bind` is off the stack by then. */
  private bind(module: Module, entry: CacheEntry, compiled: CompiledModule, isInternal: boolean): () => void {
    const { config, context, createHost, global, internals, interop, jestFor, sourceMaps } = this.parts;
    const { filename, exports } = module;
    const {
      map,
      source: { callsImport, isEsm, usesJest },
    } = compiled;
    if (map) sourceMaps.add(filename, map);
    if (isEsm)
      interop.markEsm(exports as object, entry.plan.settings.rules === 'project' ? filename : undefined);
    if (callsImport) restoreImportInFunctionText(global);
    if (this.usesV8Coverage && !isInternal) {
      const isCompiled = isEsm || entry.plan.route === 'compile';
      const { code } = compiled;
      const original = map ? withRealBuiltIns(() => readFileSync(filename, 'utf8')) : code;
      const sourceMapPath = map?.path ?? null;
      internals
        .transforms()
        .set(filename, { code, originalCode: original, sourceMapPath, wrapperLength: 0, isCompiled });
    }

    const host = isInternal ? undefined : createHost(module, entry);
    const args = [module, exports, module.require, module.path, filename, host];
    if (config.injectGlobals) args.push(usesJest && !isInternal ? jestFor(filename) : undefined);
    for (const name of config.sandboxInjectedGlobals) args.push(injectedGlobal(global, name));
    const body =
      this.needsExactOffsets && !isInternal ? compiled.bindUnwrapped(context) : compiled.bind(context);
    const bound = body.bind(exports, ...args);
    return isEsm ? host!.unwrap(bound) : bound;
  }
}

function injectedGlobal(global: object, name: string): unknown {
  const value: unknown = Reflect.get(global, name);
  if (value) return value;
  throw new Error(`"sandboxInjectedGlobals" lists '${name}', but the test environment has no such global.`);
}
