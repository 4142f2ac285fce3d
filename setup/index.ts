// Registers the matchers. Every test file runs this, so it imports nothing until one of them is called.
import type { Matcher } from './matchers/context';

export type { SlipstreamMatchers } from './matchers/types';

type Implementations = typeof import('./matchers');
type Matchers = Record<string, Matcher>;

const NAMES = [
  'resolvesWith',
  'with',
  'rejectsWith',
  'rejectsWithMessage',
  'toReject',
  'toHaveFetched',
] as const;
const OURS = Symbol.for('jest-slipstream.matchers');

/** A plain `require` would give an automock under `automock: true`. */
function sandbox(): typeof import('./sandbox') {
  const jest25 = require as { requireActual?: (id: string) => never };
  return (jest25.requireActual ?? require('@jest/globals').jest.requireActual)('./sandbox');
}

function thinMatcher(name: (typeof NAMES)[number]): Matcher {
  let implementation: Matcher | undefined;
  const matcher: Matcher = function (...args) {
    implementation ??= sandbox().load<Implementations>('./matchers').matchers[name];
    return implementation.apply(this, args);
  };
  return Object.assign(matcher, { [OURS]: true });
}

/** jest-extended's takes no argument and has this wording. Any other is the user's own, and wins. */
function isFromJestExtended(matcher: Matcher): boolean {
  return matcher.length === 1 && String(matcher).includes('Expected promise to reject, however it resolved');
}

function register(matchers: Matchers): void {
  const earlier = matchers.toReject;
  if (earlier && isFromJestExtended(earlier)) delete matchers.toReject;
  for (const name of NAMES) matchers[name] ??= thinMatcher(name);

  let toReject = matchers.toReject;
  Object.defineProperty(matchers, 'toReject', {
    enumerable: true,
    configurable: true,
    get: () => toReject,
    set(matcher: Matcher) {
      if (!isFromJestExtended(matcher)) toReject = matcher;
    },
  });
}

// The table behind every copy of `expect`: it is there with `injectGlobals: false` too.
const registry = Reflect.get(globalThis, Symbol.for('$$jest-matchers-object'));
if (!registry) {
  throw new Error(
    "jest-slipstream/setup needs Jest's expect: list it in setupFilesAfterEnv, not in setupFiles.",
  );
}
if (!registry[OURS]) {
  registry[OURS] = true;
  register(registry.matchers);
  // If `setupFiles` imported the root, it has been waiting for the framework.
  if (Symbol.for('jest-slipstream.dynamic-import') in globalThis) {
    sandbox().load<typeof import('./activate')>('./activate').activate();
  }
  // jest-jasmine2 can only be followed with hooks, and they must be added before the tests run.
  if ('jasmine' in globalThis) sandbox().load<typeof import('./lifecycle')>('./lifecycle').followTests();
}
