import { validateOptions } from './validate-options';

test.each([
  [{ moduleCahce: false }, 'unknown option "moduleCahce" with the value false. Did you mean "moduleCache"?'],
  [{ leaks: 'eror' }, `"leaks" cannot be 'eror'. Did you mean 'error'?`],
  [{ fakeNodeTimers: 'true' }, `"fakeNodeTimers" cannot be 'true'. Did you mean true?`],
  [{ lazyBarrels: true }, `It takes one of 'safe', 'all', false.`],
  [{ moduleCache: { maxMb: 5 } }, '"moduleCache" cannot be { maxMb: 5 }. It takes false, or a positive size'],
  [{ moduleCache: { maxMB: -1 } }, '"moduleCache" cannot be { maxMB: -1 }'],
  [{ tsconfig: '' }, 'It takes a path'],
  [{ toString: 1 }, 'unknown option "toString"'],
  [null, 'must be an object'],
])('refuses %j', (options, message) => {
  expect(() => validateOptions(options)).toThrow(message);
});

test('an undefined option keeps its default', () => {
  expect(validateOptions({ leaks: undefined, shareMocks: true })).toStrictEqual({ shareMocks: true });
});
