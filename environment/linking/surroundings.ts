import { BUILT_INS } from '../../config/real-built-ins';
import { Snapshot, type Members } from '../../config/snapshot';

const TIMERS = ['Timeout', 'Interval', 'Immediate'].flatMap((kind) => [`set${kind}`, `clear${kind}`]);

/**
 * What tests often replace, and a module that is only vouched for may take as it loads. `window` and the like
 * are left out, as tests count the reads of those.
 */
export function surroundingsOf(global: typeof globalThis): Snapshot {
  const members = [
    [global, [...TIMERS, 'queueMicrotask', 'Date', 'fetch']],
    [global.Date, ['now']],
    [global.Math, ['random']],
    // Every compiled module calls it.
    [global.Object, ['defineProperty']],
    [global.process, ['env', 'nextTick']],
    [global.process?.env, ['NODE_ENV']],
  ] satisfies Members;
  return new Snapshot([...BUILT_INS, ...members.filter(([owner]) => Object(owner) === owner)]);
}
