// Reads and rebuilds Jest's mock functions. Every use of jest-mock's private members is here.
import type { JestEnvironment } from '@jest/environment';

export type Mocker = NonNullable<JestEnvironment['moduleMocker']>;
export type MockFunction = ReturnType<Mocker['fn']>;
type Implementation = (...args: unknown[]) => unknown;

interface MockConfig {
  specificMockImpls?: Implementation[];
  whenCalledWithRegistrations?: { matchers: unknown[]; subMock: MockFunction }[];
}

interface MockerInternals {
  _mockConfigRegistry?: WeakMap<object, MockConfig>;
  _makeComponent?: (...args: unknown[]) => unknown;
}

/** What a mock function was told to do. */
export interface Behaviour {
  name: string;
  always: Implementation | undefined;
  once: Implementation[];
  branches: { args: unknown[]; behaviour: Behaviour }[];
}

/** Look-alikes, such as a spy, lack the methods that a copy needs. */
export function isMockFunction(value: unknown): value is MockFunction {
  return typeof value === 'function' && Object.hasOwn(value, '_isMockFunction') && 'mockReset' in value;
}

export function behaviourOf(mock: MockFunction, mocker: Mocker): Behaviour {
  const config = (mocker as unknown as MockerInternals)._mockConfigRegistry?.get(mock);
  return {
    name: mock.getMockName(),
    always: mock.getMockImplementation() as Implementation | undefined,
    once: [...(config?.specificMockImpls ?? [])],
    branches: (config?.whenCalledWithRegistrations ?? []).map(({ matchers, subMock }) => ({
      args: matchers,
      behaviour: behaviourOf(subMock, mocker),
    })),
  };
}

export function doesNothing({ always, once, branches }: Behaviour): boolean {
  return !always && once.length === 0 && branches.length === 0;
}

export function applyBehaviour(mock: MockFunction, { name, always, once, branches }: Behaviour): void {
  mock.mockName(name);
  if (always) mock.mockImplementation(always);
  for (const implementation of once) mock.mockImplementationOnce(implementation);
  for (const { args, behaviour } of branches) applyBehaviour(mock.whenCalledWith(...args), behaviour);
}

/** Runs `work`, and lists the mock functions that it made, even those that only a closure holds. */
export function collectMocks<T>(mocker: Mocker, work: () => T): { result: T; made: MockFunction[] } {
  const internals = mocker as unknown as MockerInternals;
  const original = internals._makeComponent;
  const made: MockFunction[] = [];
  if (!original) return { result: work(), made };
  internals._makeComponent = (...args) => {
    const component = original.apply(mocker, args);
    if (isMockFunction(component)) made.push(component);
    return component;
  };
  try {
    return { result: work(), made };
  } finally {
    internals._makeComponent = original;
  }
}
