import { sep } from 'node:path';
import type { LoaderState, Registry } from '../internals/contract';
import type { Sandbox } from '../sandbox';
import { Moment } from './moment';
import type { Outline } from './outlines';
import { SkipWalk } from './skip-walk';
import { surroundingsOf } from './surroundings';

interface Waiting {
  outline: Outline;
  moment: Moment;
}

export interface Deferred {
  path: string;
  /** Runs the module if it has not run, and gives its exports. */
  load(): unknown;
}

/** The re-exported modules of one sandbox that have been imported and have not had to run. */
export class LazyBarrels {
  private readonly waiting = new WeakMap<Registry, Map<string, Waiting>>();
  private readonly state: LoaderState;
  private moment: Moment | undefined;
  /** The barrel that last asked for the moment, until another module runs. */
  private lastBarrel: string | undefined;
  private waking = 0;
  private readonly everWaited = new Set<Outline>();
  private readonly loads: Array<Deferred['load']> = [];
  /** Held weakly, or they would keep every registry that the test has reset. */
  private readonly loadsBeforeReset: Array<WeakRef<Deferred['load']>> = [];
  private isOn: boolean;

  constructor(private readonly sandbox: Sandbox) {
    this.isOn = sandbox.run.options.lazyBarrels !== false;
    const [jest, own] = [sandbox.internals.state, sandbox.esmMocks.state];
    this.state = {
      ...jest,
      registries: [...jest.registries, ...own.registries],
      tables: [...jest.tables, ...own.tables],
    };
  }

  /** Undefined if the module has run already, or has to run now. */
  defer(from: string, specifier: string): Deferred | undefined {
    const { internals, links, tracer } = this.sandbox;
    // Jest empties an isolated registry when its block ends, so nothing could be loaded into it later.
    if (!this.isOn || internals.isIsolated() || !internals.isLive()) return undefined;
    const link = links.get(from, specifier);
    const registry = internals.registry();
    if (link.kind !== 'code' || registry.has(link.path)) return undefined;

    const waiting = this.waitingIn(registry);
    const walk = new SkipWalk(this.sandbox, registry, waiting);
    const obstacle = walk.from(from, specifier, link);
    if (obstacle) {
      tracer.notSkipped(link.path, obstacle.file, obstacle.line, obstacle.reason);
      return undefined;
    }

    const moment = this.now(from);
    tracer.imported(from, specifier, link.path, false);
    for (const outline of walk.skipped) {
      waiting.set(outline.file, { outline, moment });
      this.everWaited.add(outline);
      tracer.skipped(outline);
    }
    let exports: unknown;
    const load = (): unknown => (exports ??= this.wake(moment, from, specifier));
    this.loads.push(load);
    return { path: link.path, load };
  }

  /**
   * For an import of names. A module that must run for its effects need not wake a waiting one that it
   * only calls later. One that runs because it is used will most likely use its imports too.
   */
  leaveWaiting(from: string, specifier: string): Deferred | undefined {
    if (!this.moment || this.waking > 0) return undefined;
    const { internals, links } = this.sandbox;
    const waiting = this.waiting.get(internals.registry())?.get(links.get(from, specifier).path ?? '');
    return waiting?.outline.isProven ? this.defer(from, specifier) : undefined;
  }

  /** The keys that a module's exports have or will have. Undefined if only running it can tell. */
  exportNames(file: string): string[] | undefined {
    const registry = this.sandbox.internals.registry();
    const loaded = registry.get(file);
    if (loaded) return Object.keys(Object(loaded.exports) as object);
    const facts = this.waiting.get(registry)?.get(file)?.outline.facts;
    if (!facts?.exports || facts.starExports.length === 0) return facts?.exports;

    const lists = [facts.exports];
    for (const specifier of facts.starExports) {
      const link = this.sandbox.links.get(file, specifier);
      const names = link.kind === 'code' ? this.exportNames(link.path) : undefined;
      if (!names) return undefined;
      lists.push(names);
    }
    return lists.flat();
  }

  /** A module is about to run, by whatever route. Gives the moment to run it in, if it was waiting. */
  claim(registry: Registry, file: string): Moment | undefined {
    this.lastBarrel = undefined;
    const waiting = this.moment && this.waiting.get(registry);
    const moment = waiting?.get(file)?.moment;
    if (moment) waiting!.delete(file);
    return moment?.isNow() ? undefined : moment;
  }

  /** Jest empties its registries in place. It gets new ones to empty, as waiting modules need the old. */
  beforeReset(): void {
    if (this.moment) for (const { owner, name } of this.state.registries) owner[name] = new Map();
    for (const load of this.loads.splice(0)) this.loadsBeforeReset.push(new WeakRef(load));
  }

  /** The test is about to change this file or folder, and a module has to run as it was when imported. */
  beforeWrite(target: string): void {
    const folder = target + sep;
    for (const { file } of this.everWaited)
      if (file === target || file.startsWith(folder)) return this.stop();
  }

  /** Runs every module that is waiting, and lets no other wait. */
  stop(): void {
    this.isOn = false;
    this.everWaited.clear();
    for (const load of this.loadsBeforeReset.splice(0)) load.deref()?.();
    for (const load of this.loads.splice(0)) load();
  }

  /** A barrel asks for each of its lines, and its surroundings cost too much to look at so often. */
  private now(barrel: string): Moment {
    const isSame = barrel === this.lastBarrel ? this.moment?.isLoaderUnchanged() : this.moment?.isNow();
    if (!isSame) this.moment = new Moment(this.state, surroundingsOf(this.sandbox.global));
    this.lastBarrel = barrel;
    return this.moment!;
  }

  private wake(moment: Moment, from: string, specifier: string): unknown {
    this.waking++;
    try {
      return moment.during(() => this.sandbox.importer.import(from, specifier));
    } finally {
      this.waking--;
    }
  }

  private waitingIn(registry: Registry): Map<string, Waiting> {
    let waiting = this.waiting.get(registry);
    if (!waiting) this.waiting.set(registry, (waiting = new Map()));
    return waiting;
  }
}
