import { checkFunction } from './arguments';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would refuse typed parameters
type AnyFunction = (this: any, ...args: any[]) => any;

/** A call that has not finished yet is `incomplete`, as in Jest. */
export type SpyResult<Value> =
  | { type: 'return'; value: Value }
  | { type: 'throw'; value: unknown }
  | { type: 'incomplete'; value: undefined };

export type Spy<Fn extends AnyFunction> = Fn & {
  readonly called: boolean;
  readonly callCount: number;
  readonly calls: Parameters<Fn>[];
  readonly thisContexts: ThisParameterType<Fn>[];
  readonly results: SpyResult<ReturnType<Fn>>[];
  reset(): void;
  getCall(index: number): Parameters<Fn> | undefined;
  getThisContext(index: number): ThisParameterType<Fn> | undefined;
  getReturnCount(): number;
  getThrowCount(): number;
};

const emptyRecord = () => ({
  calls: [] as unknown[][],
  contexts: [] as unknown[],
  results: [] as SpyResult<unknown>[],
});

export function createSpy<Fn extends AnyFunction>(fn: Fn): Spy<Fn> {
  checkFunction('createSpy: fn', fn);
  let record = emptyRecord();
  const count = (type: string): number => record.results.filter((result) => result.type === type).length;

  function spy(this: unknown, ...args: unknown[]): unknown {
    const { calls, contexts, results } = record;
    // The slot is taken first, so that a recursive call cannot get ahead of this one.
    const index = results.push({ type: 'incomplete', value: undefined }) - 1;
    calls.push(args);
    contexts.push(this);
    try {
      const value: unknown = new.target
        ? Reflect.construct(fn, args, new.target)
        : Reflect.apply(fn, this, args);
      if (new.target) contexts[index] = value;
      results[index] = { type: 'return', value };
      return value;
    } catch (error) {
      results[index] = { type: 'throw', value: error };
      throw error;
    }
  }
  if (fn.prototype) spy.prototype = fn.prototype;

  const members = {
    name: fn.name,
    length: fn.length,
    get called() {
      return record.calls.length > 0;
    },
    get callCount() {
      return record.calls.length;
    },
    // Copies, so that what a test has read does not change under it.
    get calls() {
      return [...record.calls];
    },
    get thisContexts() {
      return [...record.contexts];
    },
    get results() {
      return [...record.results];
    },
    reset: () => void (record = emptyRecord()),
    getCall: (index: number) => record.calls[index],
    getThisContext: (index: number) => record.contexts[index],
    getReturnCount: () => count('return'),
    getThrowCount: () => count('throw'),

    // What Jest reads of a mock function. A real one would be wiped by `resetMocks`.
    _isMockFunction: true,
    get mock() {
      return { ...record, instances: record.contexts, lastCall: record.calls.at(-1) };
    },
    getMockName: () => fn.name || 'spy',
    getMockImplementation: () => fn,
  };
  return Object.defineProperties(spy, Object.getOwnPropertyDescriptors(members)) as Spy<Fn>;
}
