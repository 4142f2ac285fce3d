import { performance } from 'node:perf_hooks';
import { requireFromJest } from '../../config/jest-packages';
import type { LoadOptions, Module, Registry } from '../internals/contract';
import { isDebugging, type Built } from '../modules/built';
import type { Entry } from '../modules/module-cache';
import { traceInputs } from '../modules/trace-inputs';
import type { CoveredCode } from '../modules/v8-coverage';
import type { Sandbox } from '../sandbox';
import { AsyncModule } from './async-modules';
import { restoreImportInFunctionText } from './function-text';
import { Host } from './module-host';
import { RequireFunctions } from './require-functions';

interface NotFound {
  requireStack?: string[];
  buildMessage(rootDir: string): void;
}

/** One module's turn on the stack, and what to put back after it. */
interface Visit {
  entry: Entry;
  isInternal: boolean;
  started: number;
  outerFile: unknown;
  outerMs: number;
}

const now = performance.now.bind(performance);

/** Runs modules in one sandbox, as Jest's own loader would, from the worker's compiled scripts. */
export class Executor {
  /** How many modules are running inside one another. */
  depth = 0;
  private readonly requires: RequireFunctions;
  private readonly usesV8Coverage: boolean;
  private readonly needsExactOffsets: boolean;
  private readonly entered = new Set<string>();
  private nestedMs = 0;

  constructor(private readonly sandbox: Sandbox) {
    const { collectCoverage, coverageProvider } = sandbox.coverageOptions;
    this.requires = new RequireFunctions(sandbox);
    this.usesV8Coverage = collectCoverage && coverageProvider === 'v8';
    this.needsExactOffsets = this.usesV8Coverage || isDebugging();
  }

  execute(
    module: Module,
    options: LoadOptions | undefined,
    registry: Registry,
    from: string | null,
    specifier: string | undefined,
  ): void {
    const moment = this.sandbox.lazyBarrels.claim(registry, module.filename);
    if (moment) return moment.during(() => this.execute(module, options, registry, from, specifier));

    // This frame is on the stack once for each level of an import chain, so it holds little.
    const visit = this.enter(module.filename, options?.isInternalModule === true);
    try {
      this.furnish(module, options, registry, from, specifier);
      this.prepare(module, visit)?.();
    } catch (error) {
      throw this.withRequireStack(error, module);
    } finally {
      this.leave(visit);
    }
  }

  private enter(file: string, isInternal: boolean): Visit {
    const { internals, run } = this.sandbox;
    const { owner, name } = internals.executing;
    const started = isInternal ? 0 : now();
    const entry = isInternal ? run.internal(file) : run.current(file);
    const visit = { entry, isInternal, started, outerFile: owner[name], outerMs: this.nestedMs };
    this.entered.add(file);
    owner[name] = file;
    this.nestedMs = 0;
    this.depth++;
    return visit;
  }

  private leave({ entry, isInternal, started, outerFile, outerMs }: Visit): void {
    const { owner, name } = this.sandbox.internals.executing;
    const ms = isInternal ? 0 : now() - started;
    if (!isInternal) this.sandbox.tracer.loaded(entry.version.path, entry.version.hash, ms - this.nestedMs);
    const inputs = entry.built?.source.inputs;
    if (inputs) traceInputs(this.sandbox.tracer, inputs, (file) => this.entered.has(file));
    owner[name] = outerFile;
    this.nestedMs = outerMs + ms;
    this.depth--;
  }

  private furnish(
    module: Module,
    options: LoadOptions | undefined,
    registry: Registry,
    from: string | null,
    specifier: string | undefined,
  ): void {
    const { internals, resolver, testPath } = this.sandbox;
    const { owner, name } = internals.main;
    if (module.filename === testPath) owner[name] ??= module;
    // Jest has listed an entry file as its own child.
    module.children = [];
    module.parent = (from && registry.get(from)) || null;
    module.paths = resolver.getModulePaths(module.path).concat(resolver.getGlobalPaths(specifier));
    module.main = owner[name] as Module | null;
    module.require = this.requires.for(module, options);
  }

  /** Undefined when the module's transformer is asynchronous, and the module will run later. */
  private prepare(module: Module, { entry, isInternal }: Visit): (() => void) | undefined {
    const { run, transformer } = this.sandbox;
    let built: Built;
    try {
      built = run.build(entry, transformer);
    } catch (error) {
      if (entry.plan.route !== 'foreign' || !run.builder.acceptsEsm(module.filename, entry.plan)) throw error;
      this.runWhenBuilt(module, entry);
      return undefined;
    }
    return this.bind(module, entry, built, isInternal);
  }

  private runWhenBuilt(module: Module, entry: Entry): void {
    const { asyncModules, run, transformer } = this.sandbox;
    const outer = new AsyncModule(module.filename);
    const work = run.buildAsync(entry, transformer).then((built) => {
      this.bind(module, entry, built, false)();
      const inner = asyncModules.of(module.exports);
      return inner === outer ? undefined : inner?.finished;
    });
    Object.defineProperty(module.exports, '__esModule', { value: true, configurable: true, writable: true });
    asyncModules.follow(outer, module.exports, work);
  }

  /** The module's function with its arguments. The caller calls it, so that this frame is off the stack. */
  private bind(module: Module, entry: Entry, built: Built, isInternal: boolean): () => void {
    const { config, context, esModules, jestObjects, sourceMaps } = this.sandbox;
    const { filename, exports } = module;
    const { code, isEsm, map, original } = built.source;
    if (map) sourceMaps.add(filename, map);
    if (isEsm) esModules.add(exports as object);
    if (isEsm && entry.plan.settings.rules === 'project')
      this.sandbox.projectModules.set(exports as object, filename);
    if (built.callsImport) restoreImportInFunctionText(this.sandbox.global);
    if (this.usesV8Coverage && !isInternal) {
      const transform: CoveredCode = {
        code,
        originalCode: original ?? code,
        sourceMapPath: map?.path ?? null,
        wrapperLength: 0,
        isCompiled: isEsm || entry.plan.route === 'compile',
      };
      this.sandbox.internals.transforms().set(filename, transform);
    }

    const host = isInternal ? undefined : new Host(this.sandbox, module, entry);
    const args = [module, exports, module.require, module.path, filename, host];
    if (config.injectGlobals)
      args.push(built.usesJest && !isInternal ? jestObjects.for(filename) : undefined);
    for (const name of config.sandboxInjectedGlobals) args.push(this.injectedGlobal(name));
    const body = this.needsExactOffsets && !isInternal ? built.bindUnwrapped(context) : built.bind(context);
    const bound = body.bind(exports, ...args);
    return isEsm ? host!.unwrap(bound) : bound;
  }

  private injectedGlobal(name: string): unknown {
    const value: unknown = Reflect.get(this.sandbox.global, name);
    if (value) return value;
    throw new Error(`"sandboxInjectedGlobals" lists '${name}', but the test environment has no such global.`);
  }

  private withRequireStack(error: unknown, module: Module): unknown {
    if ((error as { code?: unknown } | null | undefined)?.code !== 'MODULE_NOT_FOUND') return error;
    type Resolver = { tryCastModuleNotFoundError(error: unknown): NotFound };
    const notFound = requireFromJest<{ default: Resolver }>(
      'jest-resolve',
    ).default.tryCastModuleNotFoundError(error);
    if (notFound.requireStack) return notFound;
    notFound.requireStack = [];
    for (let step: Module | null | undefined = module; step; step = step.parent)
      notFound.requireStack.push(step.filename);
    notFound.buildMessage(this.sandbox.config.rootDir);
    return notFound;
  }
}
