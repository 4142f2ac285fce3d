import { sep } from 'node:path';
import { getOrInsert } from '../../system/get-or-insert';
import type { LoaderState, Module, Registry } from '../jest/internals';
import type { Counters } from '../loader/counters';
import type { Deferral, DeferredModule, Load } from '../loader/hooks';
import { DeferralCheck, type CheckParts } from './deferral-check';
import { ImportTimeState } from './import-time-state';
import { summaryOf, type ModuleSummary } from './module-summary';

type Parts = CheckParts & { counters: Pick<Counters, 'owe'>; global: typeof globalThis; load: Load };

interface Waiting {
  summary: ModuleSummary;
  state: ImportTimeState;
}

/** The re-exported modules of one test file that have been imported and have not had to run. */
export class LazyBarrels implements Deferral {
  private readonly deferred = new WeakMap<Registry, Map<string, Waiting>>();
  /** The modules that make pure calls. Null for one whose calls cannot wait. */
  private readonly callers = new WeakMap<Module, Waiting | null>();
  private readonly fields: LoaderState;
  private state: ImportTimeState | undefined;
  /** The barrel that last asked for the state, until another module runs. */
  private lastBarrel: string | undefined;
  private lateLoadDepth = 0;
  private readonly everDeferred = new Set<ModuleSummary>();
  private readonly loads: Array<DeferredModule['load']> = [];
  /** These are held weakly, or they would keep every registry that the test has reset. */
  private readonly loadsBeforeReset: Array<WeakRef<DeferredModule['load']>> = [];
  private isOn = true;

  constructor(private readonly parts: Parts) {
    const [jest, own] = [parts.internals.state, parts.esmMocks.state];
    this.fields = {
      ...jest,
      registries: [...jest.registries, ...own.registries],
      tables: [...jest.tables, ...own.tables],
    };
  }

  defer(from: string, specifier: string): DeferredModule | undefined {
    const { internals, resolutions, tracer } = this.parts;
    if (!this.mayDefer()) return undefined;
    const resolved = resolutions.get(from, specifier);
    const registry = internals.registry();
    if (resolved.kind !== 'code' || registry.has(resolved.path)) return undefined;

    const deferred = getOrInsert(this.deferred, registry, () => new Map());
    const check = new DeferralCheck(this.parts, registry, deferred);
    const obstacle = check.findObstacle(from, specifier, resolved);
    if (obstacle) return void tracer.notSkipped(resolved.path, obstacle.file, obstacle.line, obstacle.reason);

    const state = this.currentState(from);
    tracer.imported(from, specifier, resolved.path, false);
    for (const summary of check.deferrable) {
      deferred.set(summary.file, { summary, state });
      this.everDeferred.add(summary);
      tracer.skipped(summary);
      if (summary.loadCounts) this.parts.counters.owe(summary.loadCounts, 1);
    }
    let exports: unknown;
    const load = (): unknown => (exports ??= this.loadLate(state, from, specifier));
    this.loads.push(load);
    return { path: resolved.path, load };
  }

  /**
   * A module that must run for its effects need not load a deferred one that it only calls later. A module that
   * runs because it is used will most likely use its imports too.
   */
  keepDeferred(from: string, specifier: string): DeferredModule | undefined {
    if (!this.state || this.lateLoadDepth > 0) return undefined;
    const { internals, resolutions } = this.parts;
    const known = this.deferred.get(internals.registry())?.get(resolutions.get(from, specifier).path ?? '');
    return known?.summary.isProvenPure ? this.defer(from, specifier) : undefined;
  }

  /**
   * Only a call that is known to give a function waits. Other values are often made by code that keeps state:
   * each of mathjs's physical constants changes the units in which later results are shown.
   */
  deferCall(module: Module, name: string, call: () => unknown): (() => unknown) | undefined {
    const caller = getOrInsert(this.callers, module, () => this.asCaller(module.filename));
    if (!caller) return undefined;
    const { state, summary } = caller;
    let result: unknown;
    if (summary.functions?.has(name)) {
      const make = (): unknown => (result ??= state.during(call));
      this.loads.push(make);
      return make;
    }
    result = call();
    if (typeof result === 'function') (summary.functions ??= new Set()).add(name);
    return () => result;
  }

  exportNames(file: string): string[] | undefined {
    const registry = this.parts.internals.registry();
    const loaded = registry.get(file);
    if (loaded) return Object.keys(Object(loaded.exports) as object);
    const facts = this.deferred.get(registry)?.get(file)?.summary.facts;
    if (!facts?.exports || facts.starExports.length === 0) return facts?.exports;

    const lists = [facts.exports];
    for (const specifier of facts.starExports) {
      const { kind, path } = this.parts.resolutions.get(file, specifier);
      const names = kind === 'code' ? this.exportNames(path) : undefined;
      if (!names) return undefined;
      lists.push(names);
    }
    return lists.flat();
  }

  claim(registry: Registry, file: string): ImportTimeState | undefined {
    this.lastBarrel = undefined;
    const deferred = this.state && this.deferred.get(registry);
    const { state, summary } = deferred?.get(file) ?? {};
    if (summary?.loadCounts) this.parts.counters.owe(summary.loadCounts, -1);
    if (state) deferred!.delete(file);
    return state?.isCurrent() ? undefined : state;
  }

  /** Jest empties its registries in place. Deferred modules need the old ones, so Jest gets new ones to empty. */
  beforeReset(): void {
    if (this.state) for (const { owner, name } of this.fields.registries) owner[name] = new Map();
    for (const load of this.loads.splice(0)) this.loadsBeforeReset.push(new WeakRef(load));
  }

  /** The test is about to change this file or folder, and a module has to run as it was when imported. */
  beforeWrite(target: string): void {
    const folder = target + sep;
    for (const { file } of this.everDeferred)
      if (file === target || file.startsWith(folder)) return this.loadAll();
  }

  loadAll(): void {
    this.isOn = false;
    this.everDeferred.clear();
    for (const load of this.loadsBeforeReset.splice(0)) load.deref()?.();
    for (const load of this.loads.splice(0)) load();
  }

  /** Jest empties an isolated registry when its block ends, so nothing could be loaded into it later. */
  private mayDefer(): boolean {
    return this.isOn && !this.parts.internals.isIsolated() && this.parts.internals.isLive();
  }

  /** The module has made its imports. Its calls may wait unless one of those is mocked, or has not finished. */
  private asCaller(file: string): Waiting | null {
    if (!this.mayDefer()) return null;
    const { internals, resolutions } = this.parts;
    const summary = summaryOf(file, this.parts);
    const check = new DeferralCheck(this.parts, internals.registry(), new Map());
    const isInTheWay = (specifier: string): unknown =>
      check.findObstacle(file, specifier, resolutions.get(file, specifier));
    if (summary.obstacle || summary.facts.imports.some(isInTheWay)) return null;
    return { summary, state: this.currentState(file) };
  }

  /** A barrel asks for each of its lines, and the globals cost too much to look at so often. */
  private currentState(barrel: string): ImportTimeState {
    const isSame = (barrel === this.lastBarrel ? this.state?.loader : this.state)?.isCurrent();
    if (!isSame) this.state = new ImportTimeState(this.fields, this.parts.global);
    this.lastBarrel = barrel;
    return this.state!;
  }

  private loadLate(state: ImportTimeState, from: string, specifier: string): unknown {
    this.lateLoadDepth++;
    try {
      return state.during(() => this.parts.load(from, specifier, 'import'));
    } finally {
      this.lateLoadDepth--;
    }
  }
}
