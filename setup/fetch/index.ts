import { currentScope } from '../lifecycle';
import { lastingMock, type MockFunction } from '../mock-function';
import { perSandbox } from '../sandbox';
import { answer, type FetchArguments } from './answer';
import { isRequest } from './request';
import { checkRoutes, Route } from './routes';
import type { FetchRoute } from './types';

type FetchMock = MockFunction<FetchArguments, Response>;

const state = perSandbox('fetch', () => ({
  /** The routes of each `mockFetch` call that is in force, latest first. */
  layers: [] as Route[][],
  mock: undefined as FetchMock | undefined,
  /** Undefined where there was no `fetch`, as in jsdom. */
  original: undefined as PropertyDescriptor | undefined,
}));

function asRecorded(args: FetchArguments): FetchArguments {
  const [input, init] = args;
  return init === undefined && !isRequest(input) ? [input, { method: 'GET' }] : args;
}

function install(): void {
  if (!state.mock) {
    // Node's environment has a getter here, which replaces itself when it is first read.
    void globalThis.fetch;
    state.original = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
    state.mock = lastingMock('fetch', (...args) => answer(state.layers.flat(), ...args), asRecorded);
  }
  Object.defineProperty(globalThis, 'fetch', {
    value: state.mock,
    configurable: true,
    enumerable: true,
    writable: true,
  });
}

function remove(layer: Route[]): void {
  if (!state.layers.includes(layer)) return;
  state.layers = state.layers.filter((other) => other !== layer);
  if (state.layers.length > 0) return;
  // If something else has replaced `fetch` since, as restoring an earlier spy does, that stands.
  if ((globalThis.fetch as unknown) === state.mock) resetMockFetch();
  state.mock = undefined;
}

export function mockFetch(routes: readonly FetchRoute[]): void {
  checkRoutes(routes);
  install();
  const layer = routes.map((route) => new Route(route));
  state.layers.unshift(layer);
  currentScope().onEnd(() => remove(layer));
}

export function resetMockFetch(): void {
  if (!state.mock) return;
  if (state.original) Object.defineProperty(globalThis, 'fetch', state.original);
  else Reflect.deleteProperty(globalThis, 'fetch');
  state.layers = [];
  state.mock = undefined;
}
