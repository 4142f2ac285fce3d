import { jestObject } from './sandbox';

/** The part of Jest's mock function that `@types/jest` and `@jest/globals` agree on. */
export interface MockFunction<Args extends unknown[], Value> {
  (...args: Args): Promise<Value>;
  readonly mock: { calls: Args[]; results: { type: string; value: unknown }[]; lastCall?: Args };
  mockClear(): this;
  mockReset(): this;
  mockRestore(): void;
  mockName(name: string): this;
  getMockName(): string;
  mockImplementation(implementation: (...args: Args) => Value | Promise<Value>): this;
  mockImplementationOnce(implementation: (...args: Args) => Value | Promise<Value>): this;
  mockReturnValue(value: Promise<Value>): this;
  mockReturnValueOnce(value: Promise<Value>): this;
  mockResolvedValue(value: Value): this;
  mockResolvedValueOnce(value: Value): this;
  mockRejectedValue(reason: unknown): this;
  mockRejectedValueOnce(reason: unknown): this;
}

/** A `jest.fn` that goes back to `fallback` after any reset. `record` picks the arguments that it sees. */
export function lastingMock<Args extends unknown[], Value>(
  name: string,
  fallback: (...args: Args) => Promise<Value>,
  record: (args: Args) => Args = (args) => args,
): MockFunction<Args, Value> {
  const mock = jestObject().fn(fallback).mockName(name);
  return new Proxy(mock, {
    apply(_, self, args: Args) {
      if (!mock.getMockImplementation()) mock.mockImplementation(fallback).mockName(name);
      return Reflect.apply(mock, self, record(args));
    },
  }) as unknown as MockFunction<Args, Value>;
}
