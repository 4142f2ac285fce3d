import fs from 'node:fs';
import path from 'node:path';
import { decode, encode } from './format';
import { toGraph } from './read-graph';

// Every later release must open this file as it is.
const VERSION_1 = fs.readFileSync(path.join(__dirname, 'testing', 'version-1.record'), 'utf8');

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

test('a record survives being written and read, with a BOM and CRLF too', () => {
  const record = decode(VERSION_1);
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
