import fs from 'node:fs';
import path from 'node:path';
import { generateDependencyGraph } from '..';
import { folderWith } from './testing/folder';

let logged: jest.SpyInstance;
beforeEach(() => (logged = jest.spyOn(console, 'error').mockImplementation(() => {})));
afterEach(() => logged.mockRestore());

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

test('finds every form of import once, in the order of the text', () => {
  const names = [...'abcdefghijklm'].map((letter) => `${letter}.ts`);
  const rootDir = folderWith({
    ...empty(...names, 'unused.ts'),
    'x.test.tsx': [
      `\uFEFFimport a from './a';`,
      `const b = require('./b');`,
      `import './c.js';`,
      `export * from './d';`,
      `export { e } from './e';`,
      `import type { F } from './f';`,
      `import g = require('./g');`,
      'const h = () => <p>{import(`./h`)}</p>;',
      `type I = import('./i').I;`,
      `jest.mock('./unused', () => jest.requireActual('./j'));`,
      `export * as k from './k';`,
      `import * as l from './l';`,
      `await import('./m'), import('./a');`,
      `// import './unused';`,
      `const text = "require('./unused')", computed = require('./' + text);`,
    ].join('\r\n'),
  });
  expect(generateDependencyGraph({ rootDir }, ['x.test.tsx'])).toEqual({ 'x.test.tsx': names });
});

test('leaves out built-ins and packages, installed or not', () => {
  const rootDir = folderWith({
    ...empty('node_modules/left/index.js', 'left.test.ts', 'get.test.ts', 'fs.test.ts'),
    'tsconfig.json': '{ "compilerOptions": { "baseUrl": "." } }',
    'x.test.ts': `import 'fs'; import 'node:test'; import 'left'; import 'lodash/get'; import '@scope/get';`,
  });
  expect(
    generateDependencyGraph({ rootDir }, ['x.test.ts', 'left.test.ts', 'fs.test.ts', 'get.test.ts']),
  ).toEqual({
    'x.test.ts': [],
    'left.test.ts': [],
    'fs.test.ts': [],
    'get.test.ts': [],
  });
});

test('resolves through moduleNameMapper, raw or normalised, and through tsconfig', () => {
  const rootDir = folderWith({
    ...empty('src/a.ts', 'lib/b/index.ts', 'base/c.ts'),
    'tsconfig.json':
      '{ "compilerOptions": { "baseUrl": "base", "paths": { "~lib/*": ["../lib/*"], } } } // ok',
    'x.test.ts': `import '@/a'; import '~lib/b'; import 'c';`,
  });
  const expected = { 'x.test.ts': ['src/a.ts', 'lib/b/index.ts', 'base/c.ts'] };
  const raw = Object.freeze({ '^@/(.*)$': Object.freeze(['<rootDir>/none/$1', '<rootDir>/src/$1']) });
  expect(generateDependencyGraph(Object.freeze({ rootDir, moduleNameMapper: raw }), ['x.test.ts'])).toEqual(
    expected,
  );
  const normalised: [string, string][] = [['^@/(.*)$', path.join(rootDir, 'src', '$1')]];
  expect(generateDependencyGraph({ rootDir, moduleNameMapper: normalised }, ['x.test.ts'])).toEqual(expected);
});

test("lists an import as its file's test, whether or not that file exists", () => {
  const tests = ['a.spec.tsx', '__tests__/b.ts', 'c/index.test.ts', 'd.test.ts', 'src/utils/e.test.ts'];
  const rootDir = folderWith({
    ...empty(...tests, 'a.tsx', 'd/index.ts', 'x.ts', 'a.json'),
    'x.test.ts': `import './a'; import './b'; import './c'; import './d'; import '@/utils/e';
      import './x'; import './a.json'; import './missing'; import '@/nothing';`,
  });
  expect(generateDependencyGraph({ rootDir }, ['x.test.ts', ...tests])['x.test.ts']).toEqual([
    ...tests,
    'x.ts',
    'a.json',
    'missing',
  ]);
});

test('matches an unmapped alias by whole folder names, preferring the nearest test', () => {
  const others = ['one/utils/a.test.ts', 'two/myutils/a.test.ts', 'two/src/utils/a.test.ts'];
  const rootDir = folderWith({ ...empty(...others), 'two/x.test.ts': `import '@/utils/a';` });
  const graph = generateDependencyGraph({ rootDir }, ['two/x.test.ts', ...others]);
  expect(graph['two/x.test.ts']).toEqual(['two/src/utils/a.test.ts']);
});

test('spells paths as the caller did, even through a link', () => {
  const real = folderWith({ 'app/é b/a.ts': '', 'app/x.test.ts': `import './é b/a';` });
  const rootDir = path.join(real, 'link');
  fs.symlinkSync(path.join(real, 'app'), rootDir, 'junction');
  for (const spell of [
    (name) => `./${name}`,
    (name) => `<rootDir>/${name}`,
    (name) => path.join(rootDir, name),
  ]) {
    expect(generateDependencyGraph({ rootDir }, [spell('x.test.ts')])).toEqual({
      [spell('x.test.ts')]: [spell('é b/a.ts')],
    });
  }
});

test('logs and leaves out each file that it cannot understand, and keeps a cycle', () => {
  const rootDir = folderWith({
    'a.test.ts': `import './b.test';`,
    'b.test.ts': `import './a.test';`,
    'syntax.test.ts': 'import {',
    'name.test.ts': 'import "not a valid module";',
  });
  const bad = ['syntax.test.ts', 'name.test.ts', 'missing.test.ts'];
  expect(generateDependencyGraph({ rootDir }, ['a.test.ts', ...bad, 'b.test.ts'])).toEqual({
    'a.test.ts': ['b.test.ts'],
    'b.test.ts': ['a.test.ts'],
  });
  expect(logged.mock.calls).toEqual(bad.map((name) => [expect.stringContaining(`${name} is left out`)]));
});

test('sees a file that was added since the last call', () => {
  const rootDir = folderWith({ 'a.ts': '', 'x.test.ts': `import './a';` });
  expect(generateDependencyGraph({ rootDir }, ['x.test.ts'])).toEqual({ 'x.test.ts': ['a.ts'] });
  fs.writeFileSync(path.join(rootDir, 'a.js'), '');
  expect(generateDependencyGraph({ rootDir }, ['x.test.ts'])).toEqual({ 'x.test.ts': ['a.js'] });
});

test('refuses arguments of the wrong shape', () => {
  expect(() => generateDependencyGraph({}, 'a.test.ts' as any)).toThrow('testFiles must be an array');
  expect(() => generateDependencyGraph({ moduleNameMapper: { '(': 'a' } }, ['a.test.ts'])).toThrow(
    "the key '('",
  );
});
