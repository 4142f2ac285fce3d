// What the helpers need from the sandbox around them, with our runtime or without it.
// Built-ins have no `node:` prefix anywhere in this folder, as Jest 27 does not know it.
import type { BRIDGE_KEY, Bridge } from '../runtime/bridge/contract';

const BRIDGE: typeof BRIDGE_KEY = 'jest-slipstream.bridge';
const STATE = Symbol.for('jest-slipstream.state');

export const insideJest: boolean = Symbol.for('jest-native-promise') in globalThis;
export const bridge: Bridge | undefined = Reflect.get(globalThis, Symbol.for(BRIDGE));

/** One value per test file. A module's own variables would not survive `jest.resetModules()`. */
export function perSandbox<T>(key: string, create: () => T): T {
  if (!(STATE in globalThis)) Object.defineProperty(globalThis, STATE, { value: new Map() });
  const state: Map<string, T> = Reflect.get(globalThis, STATE);
  if (!state.has(key)) state.set(key, create());
  return state.get(key)!;
}

export function jestObject(): typeof jest {
  if (!insideJest)
    throw new Error('This helper of jest-slipstream works only in a test or setup file run by Jest.');
  return typeof jest === 'undefined' ? require('@jest/globals').jest : jest;
}

/** Loads a module of this folder once per test file, past any automocking. */
export function load<Module>(id: string): Module {
  return perSandbox<Module>(id, () => {
    if (!insideJest) return require(id);
    // Our runtime never mocks what these modules import, and is faster while nothing is marked.
    if (!bridge) jestObject().deepUnmock(id);
    return jestObject().requireActual(id) as Module;
  });
}

/** One of Node's modules, even if the test mocks it. */
export function builtIn<Module>(name: string): Module {
  return insideJest ? (jestObject().requireActual(name) as Module) : require(name);
}

/** Node's own global object, which neither fake timers nor jsdom touch. */
export function host(): typeof globalThis {
  return (
    bridge?.host ??
    perSandbox('host', () => builtIn<typeof import('vm')>('vm').runInThisContext('globalThis'))
  );
}

interface ExpectState {
  testPath?: string;
  /** Since Jest 30.5. */
  currentConcurrentTestName?(): string | undefined;
  currentTestIdentity?: () => unknown;
}

/** Undefined until the test framework is installed, which is after `setupFiles`. */
export function expectState(): ExpectState | undefined {
  return Reflect.get(globalThis, Symbol.for('$$jest-matchers-object'))?.state;
}
