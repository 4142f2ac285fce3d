import type { Facts } from '../../transformer/contract';
import type { LoaderState, Registry } from '../internals/contract';
import type { Sandbox } from '../sandbox';
import { Moment } from './moment';
import { SkipWalk, type Skipped } from './skip-walk';

interface Waiting {
  facts: Facts;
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

  constructor(private readonly sandbox: Sandbox) {
    const [jest, own] = [sandbox.internals.state, sandbox.esmMocks.state];
    this.state = {
      ...jest,
      registries: [...jest.registries, ...own.registries],
      tables: [...jest.tables, ...own.tables],
    };
  }

  /** Undefined if the module has run already, or has to run now. */
  defer(from: string, specifier: string): Deferred | undefined {
    const { importer, internals, links, run, tracer } = this.sandbox;
    // Jest empties an isolated registry when its block ends, so nothing could be loaded into it later.
    if (!run.options.lazyBarrels || internals.isIsolated() || !internals.isLive()) return undefined;
    const link = links.get(from, specifier);
    const registry = internals.registry();
    if (link.kind !== 'code' || registry.has(link.path)) return undefined;

    const waiting = this.waitingIn(registry);
    const walk = new SkipWalk(this.sandbox, registry, waiting);
    const obstacle = walk.from(from, specifier);
    if (obstacle) {
      tracer.notSkipped(link.path, obstacle.file, obstacle.line, obstacle.reason);
      return undefined;
    }

    const moment = this.moment?.isNow() ? this.moment : (this.moment = new Moment(this.state));
    tracer.imported(from, specifier, link.path, false);
    for (const skipped of walk.skipped) this.letWait(skipped, waiting, moment);
    let exports: unknown;
    return {
      path: link.path,
      load: () => (exports ??= moment.during(() => importer.import(from, specifier))),
    };
  }

  /** The keys that a module's exports have or will have. Undefined if only running it can tell. */
  exportNames(file: string): string[] | undefined {
    const registry = this.sandbox.internals.registry();
    const loaded = registry.get(file);
    if (loaded) return Object.keys(Object(loaded.exports) as object);
    const facts = this.waiting.get(registry)?.get(file)?.facts;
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
    const waiting = this.moment && this.waiting.get(registry);
    const moment = waiting?.get(file)?.moment;
    if (moment) waiting!.delete(file);
    return moment?.isNow() ? undefined : moment;
  }

  /** Jest empties its registries in place. It gets new ones to empty, as waiting modules need the old. */
  beforeReset(): void {
    if (this.moment) for (const { owner, name } of this.state.registries) owner[name] = new Map();
  }

  private letWait({ file, hash, facts }: Skipped, waiting: Map<string, Waiting>, moment: Moment): void {
    const { links, tracer } = this.sandbox;
    waiting.set(file, { facts, moment });
    tracer.skipped(file, hash, facts);
    for (const specifier of facts.imports) {
      const { path } = links.get(file, specifier);
      if (path) tracer.imported(file, specifier, path, false);
    }
  }

  private waitingIn(registry: Registry): Map<string, Waiting> {
    let waiting = this.waiting.get(registry);
    if (!waiting) this.waiting.set(registry, (waiting = new Map()));
    return waiting;
  }
}
