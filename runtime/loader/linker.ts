// The link phase of Jest's native ES modules. Before any of them runs, their imports are resolved, CommonJS
// dependencies and mock factories run, and each imported name is looked up.
import { getOrInsert } from '../../system/get-or-insert';
import type { ModuleRecord } from '../../transformer/contract';
import type { CacheEntry } from '../cache/module-cache';
import type { ModuleStore } from '../cache/module-store';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { Internals, Registry } from '../jest/internals';
import type { AsyncModules } from './async-modules';
import type { ImportMocks, Load } from './hooks';
import type { Requests } from './requests';
import { OPAQUE, resolveExport, type LinkedModule } from './resolve-export';
import type { Tracer } from './tracer';

interface Parts {
  asyncModules: AsyncModules;
  esmMocks: ImportMocks;
  internals: Pick<Internals, 'checkImportAttributes' | 'registry'>;
  load: Load;
  modules: ModuleStore;
  requests: Requests;
  resolutions: ResolutionCache;
  tracer: Tracer;
}

/** Work that pauses only where it has to, by yielding what it waits for. */
type Steps<Result> = Generator<Promise<unknown>, Result, void>;

interface NativeModule {
  file: string;
  record: ModuleRecord;
  dependencies: Map<string, LinkedModule>;
  dependency(specifier: string): LinkedModule;
  isLinked: boolean;
  /** A module that this one imports can see this one before its body has run. */
  closesCycle: boolean;
}

const isNative = (module: LinkedModule): module is NativeModule => module.record !== undefined;
const { propertyIsEnumerable } = Object.prototype;

/** Undefined if the steps never paused. */
function runSteps(steps: Steps<void>, step = steps.next()): Promise<void> | undefined {
  return step.done ? undefined : step.value.then(() => runSteps(steps));
}

function markCycles(module: NativeModule, isOnStack: Map<NativeModule, boolean>): void {
  isOnStack.set(module, true);
  for (const dependency of module.dependencies.values()) {
    if (!isNative(dependency) || dependency.isLinked) continue;
    if (!isOnStack.has(dependency)) markCycles(dependency, isOnStack);
    else dependency.closesCycle ||= isOnStack.get(dependency)!;
  }
  isOnStack.set(module, false);
}

function checkImports({ file, record, dependency }: NativeModule): void {
  for (const { specifier, names } of record.requests) {
    for (const name of names) {
      const found = resolveExport(dependency(specifier), name);
      if (found && found !== 'ambiguous') continue;
      const fault = found ? 'contains conflicting star exports for name' : 'does not provide an export named';
      const error = new SyntaxError(`The requested module '${specifier}' ${fault} '${name}'`);
      error.stack = `SyntaxError: ${error.message}\n    at ${file}:1:1`;
      throw error;
    }
  }
}

/** Links the native ES modules of one test file. */
export class Linker {
  private readonly graphs = new WeakMap<Registry, Map<string, NativeModule>>();
  private readonly others = new WeakMap<object, LinkedModule>();

  constructor(private readonly parts: Parts) {}

  /** Links a module that is starting, unless an importer did. Gives a promise if that takes waiting. */
  link(id: string, file: string, record: ModuleRecord): Promise<void> | undefined {
    const root = this.moduleFor(id, file, record);
    return root.isLinked ? undefined : runSteps(this.linkOrReport(root));
  }

  closesCycle(id: string): boolean {
    return this.graph().get(id)?.closesCycle === true;
  }

  /** Jest empties its registry in place. */
  reset(): void {
    this.graphs.delete(this.parts.internals.registry());
  }

  private graph(): Map<string, NativeModule> {
    return getOrInsert(this.graphs, this.parts.internals.registry(), () => new Map());
  }

  private moduleFor(id: string, file: string, record: ModuleRecord): NativeModule {
    return getOrInsert(this.graph(), id, () => {
      const dependencies = new Map<string, LinkedModule>();
      const dependency = (specifier: string): LinkedModule => dependencies.get(specifier) ?? OPAQUE;
      return { file, record, dependencies, dependency, isLinked: false, closesCycle: false };
    });
  }

  private *linkOrReport(root: NativeModule): Steps<void> {
    const read: CacheEntry[] = [];
    try {
      yield* this.linkGraph(root, read);
    } catch (error) {
      // None of these will run, yet an edit to any of them may mend the fault.
      for (const { version } of read) this.parts.tracer.consulted(version.path, version.hash);
      throw error;
    }
  }

  /** Breadth first, which is the order in which Jest comes across CommonJS modules and runs them. */
  private *linkGraph(root: NativeModule, read: CacheEntry[]): Steps<void> {
    const found = new Set([root]);
    for (const module of found) {
      for (const { specifier, attributes } of module.record.requests) {
        const dependency = yield* this.find(module.file, specifier, attributes, read);
        module.dependencies.set(specifier, dependency);
        if (isNative(dependency) && !dependency.isLinked && !dependency.record.hoistsMocks)
          found.add(dependency);
      }
    }
    for (const module of found) checkImports(module);
    markCycles(root, new Map());
    for (const module of found) module.isLinked = true;
  }

  private *find(
    from: string,
    specifier: string,
    attributes: object,
    read: CacheEntry[],
  ): Steps<LinkedModule> {
    const { asyncModules, esmMocks, internals, load, modules, requests, resolutions } = this.parts;
    if (resolutions.isAsync) yield resolutions.prefetch(from, specifier);
    const request = requests.forImport(from, specifier, true);
    const { kind, path } = request.resolved;
    const isEsmMock = esmMocks.has(request);
    // A `jest.mock` factory often leaves out the names that its test does not use.
    if (!isEsmMock && requests.isMocked(request)) return OPAQUE;
    if (kind !== 'missing') internals.checkImportAttributes(path ?? specifier, attributes, from);

    const entry = !isEsmMock && kind === 'code' ? modules.current(path) : undefined;
    if (entry?.plan.settings.rules === 'native') {
      read.push(entry);
      requests.trace(request, false);
      if (!modules.compile(entry)) yield modules.compileAsync(entry);
      const { record } = entry.compiled!.source;
      if (record) return this.moduleFor(path + request.suffix, path!, record);
    }

    const exports = load(from, specifier, 'native');
    const unfinished = asyncModules.of(exports);
    if (unfinished && !isEsmMock) return OPAQUE;
    if (unfinished) yield unfinished.finished;
    if (path?.endsWith('.json') && !isEsmMock) return { provides: (name) => name === 'default' };
    return getOrInsert(this.others, Object(exports) as object, (object) => ({
      provides: (name) =>
        isEsmMock
          ? propertyIsEnumerable.call(object, name)
          : name === 'default' || name === 'module.exports' || Object.hasOwn(object, name),
    }));
  }
}
