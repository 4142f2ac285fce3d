// The application that the benchmark tests: feature folders behind barrels, on four common libraries.
const FILES_PER_FEATURE = 30;
/** Each file imports the one before it, in runs of this length. */
const CHAIN = 6;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Ways to double a number. The one with zod does work as it loads, so it can never be skipped. */
const FLAVOURS = [
  {
    head: `import { addSeconds } from 'date-fns';`,
    body: 'return addSeconds(new Date(amount * 1000), amount).getTime() / 1000;',
  },
  { head: `import { multiply } from 'lodash';`, body: 'return multiply(amount, 2);' },
  {
    head: `import { from, reduce } from 'rxjs';`,
    body: 'let sum = 0;\n  from([amount, amount]).pipe(reduce((a, b) => a + b)).subscribe((all) => (sum = all));\n  return sum;',
  },
  {
    head: `import { z } from 'zod';\nconst Amount = z.object({ amount: z.number() });`,
    body: 'return Amount.parse({ amount }).amount * 2;',
  },
  { head: '', body: 'return amount * 2;' },
];

const query = (name) => (n) => `
  above${n}(floor: number, currency = 'EUR'): ${name}Entry[] {
    const matches: ${name}Entry[] = [];
    for (const entry of this.entries.values()) {
      if (entry.amount > floor + ${n} && (entry.currency ?? 'EUR') === currency) matches.push({ ...entry, note: \`over \${floor}\` });
    }
    return matches;
  }`;

function sourceFile(feature, index) {
  const name = `Area${feature}Part${index}`;
  const { head, body } = FLAVOURS[index % FLAVOURS.length];
  const earlier = index % CHAIN > 0 && `doubleArea${feature}Part${index - 1}`;
  return `${earlier ? `import { ${earlier} } from './part${index - 1}';\n` : ''}${head}

export interface ${name}Entry { amount: number; currency?: string; note?: string }

export function double${name}(input: number): number {
  const amount = ${earlier ? `${earlier}(input)` : 'input'};
  ${body}
}

export class ${name}Ledger {
  private readonly entries = new Map<string, ${name}Entry>();
${times(8, query(name)).join('\n')}
}
`;
}

function testFile(number, features, importFrom) {
  const [feature, index] = [number % features, (number * 11) % FILES_PER_FEATURE];
  const double = `doubleArea${feature}Part${index}`;
  return `import { ${double} } from '${importFrom(feature, index)}';

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])('doubles %d', (input: number) => {
  expect(${double}(input)).toBe(input * ${2 ** ((index % CHAIN) + 1)});
});
`;
}

/** Runs every module of one feature, which no other test file loads. */
const featureTestFile = (feature) => `import * as area from '../src/area${feature}';

test.each(Object.entries(area).filter(([name]) => name.startsWith('double')))('%s keeps 0', (_, double) => {
  expect((double as (input: number) => number)(0)).toBe(0);
});
`;

/** Each file's text by path. `tests` gives the number of test files in barrels/, direct/, tiny/ and features/. */
export function application({ features, tests: { barrels = 0, direct = 0, tiny = 0, features: whole = 0 } }) {
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    esModuleInterop: true,
    isolatedModules: true,
  };
  const barrel = (count, name) => times(count, (index) => `export * from './${name}${index}';\n`).join('');
  return Object.fromEntries([
    ['package.json', '{ "name": "application" }'],
    ['tsconfig.json', JSON.stringify({ compilerOptions })],
    ['src/index.ts', barrel(features, 'area')],
    ...times(features, (feature) => [
      [`src/area${feature}/index.ts`, barrel(FILES_PER_FEATURE, 'part')],
      ...times(FILES_PER_FEATURE, (index) => [
        `src/area${feature}/part${index}.ts`,
        sourceFile(feature, index),
      ]),
    ]).flat(),
    ...times(barrels, (n) => [`barrels/${n}.test.ts`, testFile(n, features, () => '../src')]),
    ...times(direct, (n) => [
      `direct/${n}.test.ts`,
      testFile(n, features, (feature, index) => `../src/area${feature}/part${index}`),
    ]),
    ...times(whole, (n) => [`features/${n}.test.ts`, featureTestFile(n)]),
    ...times(tiny, (n) => [
      `tiny/${n}.test.ts`,
      `test('squares', () => expect((${n} as number) ** 2).toBe(${n * n}));\n`,
    ]),
  ]);
}
