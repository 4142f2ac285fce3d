// The link phase of Jest's native ES modules. Before any of them runs, their imports are resolved, CommonJS
// dependencies and mock factories run, and each imported name is looked up.
import type { ModuleRecord } from '../../transformer/contract';
import type { Registry } from '../internals/contract';
import type { Entry } from '../modules/module-cache';
import type { Sandbox } from '../sandbox';
import { OPAQUE, resolveExport, type LinkedModule } from './resolve-export';

/** Work that pauses only where it has to, by yielding what it waits for. */
type Steps<Result> = Generator<Promise<unknown>, Result, void>;

interface NativeModule {
  id: string;
  file: string;
  record: ModuleRecord;
  dependencies: Map<string, LinkedModule>;
  dependency(specifier: string): LinkedModule;
  isLinked: boolean;
  /** A module that it imports can see it before its body has run. */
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

  constructor(private readonly sandbox: Sandbox) {}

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
    this.graphs.delete(this.sandbox.internals.registry());
  }

  private graph(): Map<string, NativeModule> {
    const registry = this.sandbox.internals.registry();
    if (!this.graphs.has(registry)) this.graphs.set(registry, new Map());
    return this.graphs.get(registry)!;
  }

  private moduleFor(id: string, file: string, record: ModuleRecord): NativeModule {
    const graph = this.graph();
    if (!graph.has(id)) {
      const dependencies = new Map<string, LinkedModule>();
      const dependency = (specifier: string): LinkedModule => dependencies.get(specifier) ?? OPAQUE;
      graph.set(id, { id, file, record, dependencies, dependency, isLinked: false, closesCycle: false });
    }
    return graph.get(id)!;
  }

  private *linkOrReport(root: NativeModule): Steps<void> {
    const read: Entry[] = [];
    try {
      yield* this.linkGraph(root, read);
    } catch (error) {
      // None of these will run, yet an edit to any of them may mend the fault.
      for (const { version } of read) this.sandbox.tracer.consulted(version.path, version.hash);
      throw error;
    }
  }

  /** Breadth first, which is the order in which Jest comes across CommonJS modules and runs them. */
  private *linkGraph(root: NativeModule, read: Entry[]): Steps<void> {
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

  private *find(from: string, request: string, attributes: object, read: Entry[]): Steps<LinkedModule> {
    const { asyncModules, esmMocks, importer, internals, links, run, transformer } = this.sandbox;
    if (run.hasAsyncResolver) yield links.resolveAsync(from, request);
    const { specifier, link, suffix } = importer.locate(from, request, true);
    const isEsmMock = esmMocks.has(from, specifier, link);
    // A `jest.mock` factory often leaves out the names that its test does not use.
    if (!isEsmMock && importer.isMocked(from, specifier, link)) return OPAQUE;
    if (link.kind !== 'missing') internals.checkImportAttributes(link.path ?? specifier, attributes, from);

    const entry = !isEsmMock && link.kind === 'code' ? run.current(link.path) : undefined;
    if (entry?.plan.settings.rules === 'native') {
      read.push(entry);
      importer.note(from, specifier, link, false);
      try {
        run.build(entry, transformer);
      } catch (error) {
        if (entry.plan.route !== 'foreign') throw error;
        yield run.buildAsync(entry, transformer);
      }
      const { record } = entry.built!.source;
      if (record) return this.moduleFor(link.path + suffix, link.path!, record);
    }

    const exports = importer.import(from, request, true);
    const unfinished = asyncModules.of(exports);
    if (unfinished && !isEsmMock) return OPAQUE;
    if (unfinished) yield unfinished.finished;
    if (link.path?.endsWith('.json') && !isEsmMock) return { provides: (name) => name === 'default' };
    return this.evaluated(Object(exports) as object, isEsmMock);
  }

  private evaluated(exports: object, isEsmMock: boolean): LinkedModule {
    if (!this.others.has(exports)) {
      const provides = (name: string): boolean =>
        isEsmMock
          ? propertyIsEnumerable.call(exports, name)
          : name === 'default' || name === 'module.exports' || Object.hasOwn(exports, name);
      this.others.set(exports, { provides });
    }
    return this.others.get(exports)!;
  }
}
