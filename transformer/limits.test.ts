import { ours, runModules } from './testing/run-modules';

const SHAPES: [name: string, within: number, text: (count: number) => string][] = [
  ['nested objects', 900, (count) => `a = ${'{ a: '.repeat(count)}1${'}'.repeat(count)}`],
  ['nested callbacks', 450, (count) => `${'f(() => {'.repeat(count)}${'})'.repeat(count)}`],
  ['a sum', 19_000, (count) => `a${' +\n a'.repeat(count)}`],
  ['a chain of calls', 2400, (count) => `a${'\n  .b(1, 2)'.repeat(count)}`],
  ['else if', 1900, (count) => `if (a) b;${'\nelse if (a) b;'.repeat(count)}`],
];

describe.each(SHAPES)('%s', (_, within, text) => {
  test('within the limit', () =>
    expect(ours()('a.ts', `${text(within)};\nlet z: Erased`)).not.toContain('Erased'));

  test.each([2, 100])('%d times as deep', (factor) => {
    expect(() => ours()('a.ts', text(within * factor))).toThrow(/a\.ts nests too deeply/);
  });
});

test('a file that is too large', () => {
  expect(() => ours()('a.ts', ' '.repeat(2 ** 25 + 1))).toThrow(/a\.ts is larger than 32 MB/);
});

test('a barrel of 10,000 exports', () => {
  const lines = Array.from({ length: 10_000 }, (_, index) => `export { b as b${index} } from './b'`);
  const { exports } = runModules({ 'a.ts': lines.join('\n'), b: { b: 1 } });
  expect([Object.keys(exports).length, exports.b9999]).toEqual([10_000, 1]);
});
