import { BUILT_INS } from '../../system/real-built-ins';
import { fieldsOf, Snapshot } from '../../system/snapshot';
import type { LoaderState } from '../jest/internals';

const TIMERS = ['Timeout', 'Interval', 'Immediate'].flatMap((kind) => [`set${kind}`, `clear${kind}`]);

/** The registries, mocks and globals as they were when a deferred module was imported, for it to run in later. */
export class ImportTimeState {
  readonly loader: Snapshot;
  private readonly globals: Snapshot;

  constructor({ registries, flags, tables }: LoaderState, global: typeof globalThis) {
    this.loader = new Snapshot([...registries, ...flags], tables);
    // Tests often replace these, and a module that is only declared pure may take them as it loads. `window` and
    // the like are left out, as tests count the reads of those.
    const globals = [
      ...fieldsOf(global, ...TIMERS, 'queueMicrotask', 'Date', 'fetch'),
      ...fieldsOf(global.Date, 'now'),
      ...fieldsOf(global.Math, 'random'),
      ...fieldsOf(global.Object, 'defineProperty'),
      ...fieldsOf(global.process, 'env', 'nextTick'),
      ...fieldsOf(global.process?.env, 'NODE_ENV'),
    ];
    this.globals = new Snapshot([...BUILT_INS, ...globals.filter(({ owner }) => Object(owner) === owner)]);
  }

  isCurrent(): boolean {
    return this.loader.isCurrent() && this.globals.isCurrent();
  }

  during<Result>(work: () => Result): Result {
    return this.loader.during(() => this.globals.during(work));
  }
}
