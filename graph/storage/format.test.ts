import fs from 'node:fs';
import path from 'node:path';
import { decode, encode } from './format';
import { toGraph } from './read-graph';

// Every later release must open these files as they are.
const VERSION_1 = fs.readFileSync(path.join(__dirname, 'testing', 'version-1.record'), 'utf8');
const VERSION_2 = fs.readFileSync(path.join(__dirname, 'testing', 'version-2.record'), 'utf8');

test('a version 1 record opens', () => {
  const { modules, tests } = toGraph(decode(VERSION_1));
  expect(tests).toEqual([
    {
      path: 'a.test.ts',
      verdict: 'passed',
      loaded: ['a.test.ts', 'setup.ts', 'src/index.ts', 'src/noisy.ts'],
      skipped: ['src/quiet.ts'],
      mocked: [],
      read: ['fixtures/é.txt', 'fixtures', '.env'],
    },
    {
      path: 'b.test.ts',
      verdict: 'failed',
      loaded: ['b.test.ts', 'setup.ts'],
      skipped: [],
      mocked: ['src/noisy.ts'],
      read: [],
    },
    { path: 'c.test.js', verdict: 'partial', loaded: ['c.test.js'], skipped: [], mocked: [], read: [] },
  ]);
  expect(modules.get('setup.ts')!.ms).toBe(0.5);
  expect(modules.get('src/noisy.ts')).toMatchObject({
    ms: 1.5,
    notSkipped: { culprit: 'src/noisy.ts', line: 2 },
  });
  expect(modules.get('b.test.ts')!.imports).toEqual([
    { to: 'src/noisy.ts', mocked: true },
    { to: 'setup.ts', mocked: false },
  ]);
});

test('a version 1 record keeps every input, and its modules count as wholes', () => {
  const { inputs } = decode(VERSION_1);
  expect(inputs).toHaveLength(22);
  expect(inputs[1]).toEqual(['packages', '516b9783fca517eecbd1d064da2d165310b19759', '']);
  expect(inputs.filter(([kind]) => kind === 'module').map((input) => input[4])).toEqual(Array(6).fill(''));
});

test('a version 2 record opens', () => {
  const record = decode(VERSION_2);
  expect(toGraph(record).tests).toMatchObject([
    { path: 'a.test.ts', verdict: 'passed', loaded: ['a.test.ts', 'money.ts'], read: ['sql/1.sql'] },
  ]);
  expect(record.inputs).toEqual(
    expect.arrayContaining([
      ['packages', 'd1', 'babel-jest\nsemver@6.3.1'],
      ['module', 'money.ts', 'h2', 's1', 'k1'],
      ['function', 'money.ts', 'h2', '0.1', 'f1'],
      ['declarations', 'kinds.ts', 'h3', 'k2'],
      ['variable', 'REGION', 'salt:0a1b2c3d'],
      ['glob', 'sql/**\n!sql/old', 'g1'],
    ]),
  );
});

test.each([
  [1, VERSION_1],
  [2, VERSION_2],
])('a version %i record survives being written and read, with a BOM and CRLF too', (_, text) => {
  const record = decode(text);
  expect(decode(`\uFEFF${encode(record).replace('\n', '\r\n')}`)).toEqual(record);
});

test.each([
  ['empty', ''],
  ['cut short', VERSION_1.slice(0, -30)],
  ['altered', VERSION_1.replace('"failed"', '"passed"')],
  ['of another shape', '{}'],
])('a record that is %s is refused', (_, text) => {
  expect(() => decode(text)).toThrow('it is damaged');
});

test('a record from a later release is refused by its version', () => {
  expect(() => decode(VERSION_1.replace('"version":1', '"version":99'))).toThrow('format version 99');
});
