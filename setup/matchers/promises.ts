import { check, isError, isRegExp, isThenable } from '../arguments';
import { isEqual, type Matcher, type MatcherContext, type Verdict } from './context';
import { requireAwait } from './require-await';

interface Outcome {
  rejected: boolean;
  value: unknown;
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = Array.isArray(value) ? 'array' : typeof value;
  return `${/^[ao]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

function judge(name: string, received: unknown, decide: (outcome: Outcome) => Verdict): PromiseLike<Verdict> {
  // Thrown, because a verdict would be turned into a pass by `.not`.
  if (!isThenable(received))
    throw new TypeError(`Expected value to be a Promise, but received ${kindOf(received)}.`);
  const verdict = Promise.resolve(received).then(
    (value) => decide({ rejected: false, value }),
    (value: unknown) => decide({ rejected: true, value }),
  );
  return requireAwait(name, verdict);
}

function show(context: MatcherContext, value: unknown): string {
  return isError(value) ? `${value.name}: ${value.message}` : context.utils.stringify(value);
}

/** `expectation` follows "Expected Promise to". It and `detail` are only built for a failure. */
function verdictOn(
  context: MatcherContext,
  { rejected, value }: Outcome,
  pass: boolean,
  expectation: () => string,
  detail: () => string = () => '',
): Verdict {
  const happened = (): string => `${rejected ? 'rejected' : 'resolved'} with ${show(context, value)}`;
  return {
    pass,
    message: () =>
      `Expected Promise ${pass ? 'not ' : ''}to ${expectation()}, but it ${happened()}${pass ? '' : detail()}`,
  };
}

function diffOf(context: MatcherContext, expected: unknown, received: unknown): string {
  const hasFields = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && !isError(value);
  const diff = hasFields(expected) && hasFields(received) && context.utils.diff(expected, received);
  return diff ? `\n\n${diff}` : '';
}

function resolutionVerdict(context: MatcherContext, outcome: Outcome, expected: unknown): Verdict {
  if (outcome.rejected) return verdictOn(context, outcome, false, () => 'resolve');
  return verdictOn(
    context,
    outcome,
    isEqual(context, outcome.value, expected),
    () => `resolve with ${show(context, expected)}`,
    () => diffOf(context, expected, outcome.value),
  );
}

export const resolvesWith: Matcher = function (received, expected) {
  return judge('resolvesWith', received, (outcome) => resolutionVerdict(this, outcome, expected));
};

/** Jest has already awaited the promise when it calls this. */
export const resolvesDotWith: Matcher = function (value, expected) {
  if (this.promise !== 'resolves')
    throw new TypeError('with() must follow resolves: expect(promise).resolves.with(value).');
  return resolutionVerdict(this, { rejected: false, value }, expected);
};

export const rejectsWith: Matcher = function (received, expected) {
  return judge('rejectsWith', received, (outcome) => {
    const { rejected, value } = outcome;
    const fits = isEqual(this, value, expected) || (isError(value) && isEqual(this, value.message, expected));
    return verdictOn(
      this,
      outcome,
      rejected && fits,
      () => `reject with ${show(this, expected)}`,
      () => (rejected ? diffOf(this, expected, value) : ''),
    );
  });
};

export const rejectsWithMessage: Matcher = function (received, text) {
  if (isThenable(received)) check(typeof text === 'string', 'rejectsWithMessage: text', 'a string', text);
  return judge('rejectsWithMessage', received, (outcome) =>
    verdictOn(
      this,
      outcome,
      outcome.rejected && outcome.value === text,
      () => `reject with ${show(this, text)}`,
      () => {
        if (!outcome.rejected) return '';
        return typeof outcome.value === 'string' ? ', which differs' : ', which is not a string';
      },
    ),
  );
};

interface Criterion {
  description: string;
  accepts(reason: unknown): boolean;
}

type Class = abstract new (...args: never[]) => unknown;

/** Error classes of any realm, and classes that do not extend Error. Anything else is a predicate. */
function isClass(candidate: object): candidate is Class {
  for (let link = (candidate as Class).prototype; link; link = Object.getPrototypeOf(link)) {
    if (link.constructor?.name === 'Error') return true;
  }
  return /^class\b/.test(Function.prototype.toString.call(candidate));
}

function instanceOf(type: Class): Criterion {
  // What Node's own modules throw descends from the built-in classes of another realm.
  const isBuiltIn = Function.prototype.toString.call(type).includes('[native code]');
  const descends = (link: object | null): boolean =>
    link !== null && (link.constructor?.name === type.name || descends(Object.getPrototypeOf(link)));
  return {
    description: ` with an instance of ${type.name}`,
    accepts: (reason) => reason instanceof type || (isBuiltIn && isError(reason) && descends(reason)),
  };
}

function criterionFor(expected: unknown): Criterion {
  if (expected === undefined) return { description: '', accepts: () => true };
  if (isError(expected)) return instanceOf(expected.constructor as Class);
  if (isRegExp(expected)) {
    return {
      description: ` with a message that matches ${expected}`,
      accepts(reason) {
        const message = typeof reason === 'string' ? reason : (reason as Error | undefined)?.message;
        // Unlike `test`, `search` ignores the `lastIndex` of a global pattern.
        return typeof message === 'string' && message.search(expected) !== -1;
      },
    };
  }
  const kinds = 'an error class, an error, a RegExp or a predicate (rejectsWith compares values)';
  check(typeof expected === 'function', 'toReject: expected', kinds, expected);
  if (isClass(expected)) return instanceOf(expected);
  return {
    description: ' with a reason that the predicate accepts',
    accepts(reason) {
      const answer: unknown = expected(reason);
      // A promise is truthy, so it would accept every reason.
      check(!isThenable(answer), "toReject: the predicate's result", 'a boolean, not a promise', answer);
      return Boolean(answer);
    },
  };
}

export const toReject: Matcher = function (received, expected) {
  const { description, accepts } = criterionFor(isThenable(received) ? expected : undefined);
  return judge('toReject', received, (outcome) =>
    verdictOn(this, outcome, outcome.rejected && accepts(outcome.value), () => `reject${description}`),
  );
};
