import fs from 'node:fs';
import { folder } from './testing/folder';
import { forgetTsconfigs, tsconfigFor, tsconfigsChanged } from './tsconfig';

beforeEach(forgetTsconfigs);
afterEach(() => jest.restoreAllMocks());

test('reads a file with a BOM, CRLF, comments and trailing commas', () => {
  const { root, at } = folder({
    'tsconfig.json': '\uFEFF{\r\n// note\r\n"compilerOptions": { "target": "ES2020", },\r\n}',
  });
  expect(tsconfigFor(at('src/a.ts'), { rootDir: root })?.compilerOptions.target).toBe('es2020');
});

test('picks the reference that includes the file, and for a test file that of its neighbours', () => {
  const { root, at } = folder({
    'tsconfig.json': {
      files: [],
      references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
    },
    'tsconfig.node.json': { include: ['vite.config.ts'] },
    'tsconfig.app.json': { include: ['src'], exclude: ['**/*.test.ts'] },
  });
  const governing = (name: string) => tsconfigFor(at(name), { rootDir: root })?.path;
  expect(['vite.config.ts', 'src/a.ts', 'src/a.test.ts'].map(governing)).toEqual(
    ['tsconfig.node.json', 'tsconfig.app.json', 'tsconfig.app.json'].map(at),
  );
});

test('warns of a missing base by both names, and keeps the other settings', () => {
  const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  const { root, at } = folder({
    'tsconfig.json': { extends: ['./gone.json', './base.json'], compilerOptions: { jsx: 'react' } },
    'base.json': { compilerOptions: { experimentalDecorators: true } },
  });
  expect(tsconfigFor(at('a.ts'), { rootDir: root })?.compilerOptions).toMatchObject({
    jsx: 'react',
    experimentalDecorators: true,
  });
  expect(stderr).toHaveBeenCalledWith(
    expect.stringContaining(`${at('tsconfig.json')} extends './gone.json'`),
  );
});

test('names the line of a fault, also in a base', () => {
  const { root, at } = folder({
    'tsconfig.json': { extends: './base.json' },
    'base.json': '{\n  "a": 1\n  "b": 2\n}',
  });
  expect(() => tsconfigFor(at('a.ts'), { rootDir: root })).toThrow(`${at('base.json')}:3:3: comma expected`);
});

test('the option wins over the nearest file, and must exist', () => {
  const { root, at } = folder({ 'src/tsconfig.json': {}, 'test.json': {} });
  expect(tsconfigFor(at('src/a.ts'), { rootDir: root, tsconfig: '<rootDir>/test.json' })?.path).toBe(
    at('test.json'),
  );
  expect(() => tsconfigFor(at('a.ts'), { rootDir: root, tsconfig: 'nope.json' })).toThrow(
    /"tsconfig" is 'nope.json'/,
  );
});

test('notices an edit to a base', () => {
  const { root, at } = folder({ 'tsconfig.json': { extends: './base.json' }, 'base.json': '{"a":1}' });
  tsconfigFor(at('a.ts'), { rootDir: root });
  expect(tsconfigsChanged()).toBe(false);
  fs.writeFileSync(at('base.json'), '{"a":2}');
  expect(tsconfigsChanged()).toBe(true);
});

test('lets the enclosing tsconfig stand in for a missing base', () => {
  const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  const { root, at } = folder({
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/tests/tsconfig.json': { extends: '../../tsconfig.test.json' },
  });
  expect(tsconfigFor(at('src/tests/a.ts'), { rootDir: root })?.matchPaths('@/b')).toEqual([at('src/b')]);
  expect(stderr).toHaveBeenCalledWith(expect.stringContaining(`${at('tsconfig.json')} stands in`));
});

test('reads UTF-16, as tsc does', () => {
  const { root, at } = folder({ 'tsconfig.json': '' });
  fs.writeFileSync(at('tsconfig.json'), '\uFEFF{ "compilerOptions": { "target": "es2020" } }', 'utf16le');
  expect(tsconfigFor(at('a.ts'), { rootDir: root })?.compilerOptions.target).toBe('es2020');
});
