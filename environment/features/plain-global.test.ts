import vm from 'node:vm';
import { usePlainGlobal } from './plain-global';

const DEFINITIONS = [
  '',
  'g.a = 1',
  'Object.defineProperty(g, "a", { value: 1 })',
  'Object.defineProperty(g, "a", { value: 1, writable: true })',
  'Object.defineProperty(g, "a", { value: 1, configurable: true })',
  'Reflect.defineProperty(g, "a", { get: () => 1 })',
  'Object.defineProperties(g, { a: { get: () => 1, configurable: true } })',
];
const ACTIONS = [
  '',
  'a = 2',
  'g.a = () => {}',
  'Object.assign(g, { a: 2 })',
  'delete g.a',
  'delete g.a; g.a = 3',
  'Object.defineProperty(g, "a", { value: 4 })',
  'Object.defineProperty(g, "a", { get: () => 5, configurable: true })',
  'delete g.a; Object.defineProperty(g, "a", { value: 6, writable: true })',
  'if ("a" in g) Object.defineProperty(g, "a", Object.getOwnPropertyDescriptor(g, "a"))',
  'if ("a" in g) Object.defineProperty(g, "a", Object.getOwnPropertyDescriptors(g).a)',
];

function outcome(code: string) {
  const program = `'use strict'; const g = globalThis; ${code}; String(a) + Object.getOwnPropertyDescriptor(g, 'a').configurable`;
  try {
    return [code, vm.runInContext(program, vm.createContext(new Proxy({}, {})))];
  } catch (error) {
    return [code, (error as Error).name];
  }
}

test.each(DEFINITIONS)("takes and refuses what Jest's global does, after `%s`", (definition) => {
  const programs = ACTIONS.map((action) => `${definition}; ${action}`);
  expect(programs.map((code) => (usePlainGlobal(), outcome(code)))).toEqual(programs.map(outcome));
});

test("is an ordinary global, except where Jest's has no Proxy", () => {
  const isOrdinary = (context: vm.Context) => vm.runInContext('globalThis', context) === context;
  usePlainGlobal();
  expect(isOrdinary(vm.createContext(new Proxy({}, {})))).toBe(true);
  usePlainGlobal();
  expect(isOrdinary(vm.createContext())).toBe(false);
});
