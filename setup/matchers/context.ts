export type MatcherContext = jest.MatcherContext;

export interface Verdict {
  pass: boolean;
  message(): string;
}

export type Matcher = (
  this: MatcherContext,
  received: unknown,
  ...args: unknown[]
) => Verdict | PromiseLike<Verdict>;

/** Equality as `toEqual` has it. */
export function isEqual(context: MatcherContext, received: unknown, expected: unknown): boolean {
  return context.equals(received, expected, [
    ...(context.customTesters ?? []),
    context.utils.iterableEquality,
  ]);
}
