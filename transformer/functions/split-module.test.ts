import { compile } from '../compile';
import type { Settings } from '../contract';
import { compileWithMarks } from './add-marks';
import { functionsAtLine } from './at-line';
import { withoutMarks } from './marks';
import { splitModule } from './split-module';

const settings: Settings = {
  rules: 'project',
  compilerOptions: { jsx: 'react-jsx' },
  hosted: true,
  instrument: false,
  injectCoverage: false,
};

const TEXT = `import { a, b } from './other';
export const RATE = 2;
export function tax(amount: number, round = (n: number) => n) {
  const half = () => 0.5;

  return [amount].map((one) => one * a)[0] + b;
}
export class Purse {
  size = 1;
  get euros() {
    return 100;
  }
}
export const View = memo(() => (
  'view'
));`;

describe.each([
  ['erased', TEXT],
  ['lowered', TEXT.replace("'view'", '<p>view</p>')],
])('in a file that is %s', (_, text) => {
  function split(edited: string) {
    const source = { path: '/app/money.tsx', text: edited };
    const compiled = compile(source, settings);
    return { source, compiled, ...splitModule(source, compiled)! };
  }
  const before = split(text);

  test.each([
    ['0.5', '1 /\n 2', ['half']],
    ['one * a', 'a * one', [undefined]],
    ['=> n)', '=> -n)', ['round']],
    ['[0] + b', '[0]', ['tax']],
    ['return 100', 'return [100].map(() => 1)', ['Purse.euros', undefined]],
    ['view', 'other', ['View']],
  ])('an edit of %s changes only its function', (from, to, names) => {
    const after = split(text.replace(from, to));
    const isOld = ({ id, digest }: any) =>
      before.functions.some((old) => old.id === id && old.digest === digest);
    expect(after.skeleton).toBe(before.skeleton);
    expect(after.functions.filter((found) => !isOld(found)).map(({ name }) => name)).toEqual(names);
  });

  test.each([
    ['RATE = 2', 'RATE = 3'],
    ['amount: number', 'amount: bigint'],
    ['export function', 'export async function'],
    ['size = 1', 'size = 2'],
    ['one * a)[0] + b', 'one)[0]'],
    ['export class', 'function added() {}\nexport class'],
  ])('an edit of %s changes the skeleton', (from, to) => {
    expect(split(text.replace(from, to)).skeleton).not.toBe(before.skeleton);
  });

  test('each line has its function', () => {
    const nameAt = (line: number) =>
      functionsAtLine(line, before.compiled, before.functions).at(-1)?.name ?? '-';
    expect([1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15].map(nameAt).join(' ')).toBe(
      '- - tax half tax tax tax - Purse.euros Purse.euros Purse.euros - View View',
    );
  });

  test('marks come out without a trace, and counters do not change the digests', () => {
    const { code, marked } = compileWithMarks(before.source, settings);
    const found: number[] = [];
    const stripped = withoutMarks(code, (_, index) => found.push(index)).replace(/;var \$ran_.*?;/, '');
    expect(stripped).toBe(before.compiled.code);
    expect(found).toEqual(before.functions.map((_, index) => index));
    const counted = compileWithMarks(before.source, { ...settings, instrument: true }).marked;
    expect(counted).toEqual({ ...marked, variable: expect.any(String) });
  });
});

test('in a native ES module, the first use of an imported name changes the skeleton', () => {
  const [before, after] = ['a', 'a + b'].map((body) => {
    const source = {
      path: '/app/sum.mts',
      text: `import { a, b } from './x'; export const sum = () => ${body};`,
    };
    return splitModule(source, compile(source, { ...settings, rules: 'native' }))!.skeleton;
  });
  expect(after).not.toBe(before);
});
