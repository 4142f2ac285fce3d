import fs from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import '..';

const yes = (value: unknown) => Promise.resolve(value);
const no = (reason: unknown) => Promise.reject(reason);
class Custom extends Error {}

test('they pass', async () => {
  await expect(yes({ a: [1], b: undefined })).resolvesWith({ a: [expect.any(Number)] });
  await expect(yes(new Set([1]))).not.resolvesWith(new Set([2]));
  await expect(no(1)).not.resolvesWith(1);
  await expect(yes(5)).resolves.with(5);
  await expect(yes(5)).resolves.not.with(6);
  await expect(no(new Error('A'))).rejectsWith('A');
  await expect(no({ code: 1 })).rejectsWith({ code: 1 });
  await expect(yes('A')).not.rejectsWith('A');
  await expect(no('A')).rejectsWithMessage('A');
  await expect(no(new Error('A'))).not.rejectsWithMessage('A');
  await expect(no(undefined)).toReject();
  await expect(fs.promises.readFile(`${__filename}.missing`)).toReject(Error);
  expect.assertions(12);
});

test.each([Custom, new Custom('other'), /bad/g, (error: Error) => error.message === 'bad'])(
  'toReject(%s)',
  async (expected) => {
    await expect(no(new Custom('bad'))).toReject(expected);
    await expect(no(new Custom('bad'))).toReject(expected);
    await expect(no(new RangeError('fine'))).not.toReject(expected);
    await expect(yes(new Custom('bad'))).not.toReject(expected);
  },
);

test.each([
  ['to resolve with 100, but it resolved with 42', () => expect(yes(42)).resolvesWith(100)],
  ['-   "a": 2,\n+   "a": 1,', () => expect(yes({ a: 1 })).resolvesWith({ a: 2 })],
  ['to resolve, but it rejected with Error: Oops', () => expect(no(new Error('Oops'))).resolvesWith(1)],
  ['not to resolve with 1, but it resolved with 1', () => expect(yes(1)).not.resolvesWith(1)],
  ['to resolve with "b", but it resolved with "a"', () => expect(yes('a')).resolves.with('b')],
  ['to reject with "B", but it rejected with Error: A', () => expect(no(new Error('A'))).rejectsWith('B')],
  ['rejected with "A", which differs', () => expect(no('A')).rejectsWithMessage('B')],
  ['which is not a string', () => expect(no({ message: 'A' })).rejectsWithMessage('A')],
  ['to reject, but it resolved with 1', () => expect(yes(1)).toReject()],
  [
    'an instance of TypeError, but it rejected with Error: A',
    () => expect(no(new Error('A'))).toReject(TypeError),
  ],
  ["the predicate's result", () => expect(no(1)).toReject(async () => false)],
])('a failure says %j', async (text, assertion) => {
  const error: any = await assertion().catch((reason: unknown) => reason);
  expect(stripVTControlCharacters(error.message)).toContain(text);
});

test.each(['resolvesWith', 'rejectsWith', 'rejectsWithMessage', 'toReject'])(
  '%s refuses a non-promise at once',
  (name) => {
    expect(() => (expect(1) as any)[name]('a')).toThrow(
      'Expected value to be a Promise, but received a number.',
    );
    expect(() => (expect({}).not as any)[name]('a')).toThrow('but received an object.');
  },
);

test('a bad argument is named', () => {
  expect(() => expect(yes(1)).not.toReject('text' as never)).toThrow('toReject: expected must be');
  expect(() => expect(yes(1)).not.rejectsWithMessage(1 as never)).toThrow('text must be a string');
  expect(() => expect(1).with(1)).toThrow('must follow resolves');
});
