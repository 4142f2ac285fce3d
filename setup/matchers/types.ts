/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- merged declarations must repeat Jest's */
import type { FetchExpectation, UrlPattern } from '../fetch/types';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in `Promise#catch`
type Reason = any;
type Rejection =
  (abstract new (...args: never[]) => unknown) | Error | RegExp | ((reason: Reason) => unknown);

export interface SlipstreamMatchers<R> {
  /** Passes when the promise resolves with a value that `toEqual` accepts. */
  resolvesWith(value: unknown): Promise<void>;
  /** `resolves.with(value)` is `resolvesWith(value)`. */
  with(value: unknown): R;
  /** Passes when the reason equals `expected`, or is an error with that message. */
  rejectsWith(expected: unknown): Promise<void>;
  /** Passes when the reason is exactly this string. */
  rejectsWithMessage(text: string): Promise<void>;
  /** Passes when the mocked `fetch` got such a request, however the call was spelt. */
  toHaveFetched(url: UrlPattern, request?: FetchExpectation): R;
}

// `toReject` is declared in place, as jest-extended's declaration would hide an inherited one.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends SlipstreamMatchers<R> {
      /** Passes when the promise rejects, with a reason that fits `expected` if that is given. */
      toReject(expected?: Rejection): Promise<void>;
    }
  }
}

declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends SlipstreamMatchers<R> {
    /** Passes when the promise rejects, with a reason that fits `expected` if that is given. */
    toReject(expected?: Rejection): Promise<void>;
  }
}

// With two copies of `expect` installed, this reaches the one that `@jest/globals` uses.
declare module '@jest/expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends SlipstreamMatchers<R> {
    /** Passes when the promise rejects, with a reason that fits `expected` if that is given. */
    toReject(expected?: Rejection): Promise<void>;
  }
}
