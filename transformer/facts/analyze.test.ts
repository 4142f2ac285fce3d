import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { transformSync } from '@swc/core';
import ts from 'typescript';
import { analyze, analyzeOutput } from './analyze';
import { COMPILED_BARRELS, runCommonJs } from './testing/compiled-barrels';

const factsOf = (text, rules = 'package', path = '/a.js') =>
  analyze(
    { path, text },
    { rules, compilerOptions: undefined, hosted: true, instrument: false, injectCoverage: false },
  );

test('an ES module has its shape and its effect', () => {
  const text = "import { T } from './types';\nexport * from './b';\nexport const a: T = 1;\n";
  const shape = { isEsm: true, imports: ['./b'], starExports: ['./b'], exports: ['a'], awaits: false };
  expect(factsOf(text, 'project', '/a.ts')).toEqual({ ...shape, effect: undefined });
  expect(factsOf(`${text}f();`, 'project', '/a.ts')).toEqual({
    ...shape,
    effect: { line: 4, reason: 'calls a function' },
  });
});

test("a project's CommonJS file always has an effect", () => {
  expect(factsOf("const f = () => require('./b');", 'project')).toMatchObject({
    isEsm: false,
    imports: ['./b'],
    effect: { line: 1 },
  });
});

test.each([
  ['export const a = ;'],
  ['exports.a = ;'],
  ['export function f() { let a; let a; }'],
  ['export { missing };'],
  ['export const f = () => /(/;'],
])('throws for what would not load: %s', (text) => {
  expect(() => factsOf(text)).toThrow('a.js');
});

describe("a package's CommonJS file", () => {
  test('imports what it requires outside comments', () => {
    const text = `/** require('doc') */ const url = "//"; require('a'); // require('old')\nx.require('no'); require("b"); require(name);`;
    expect(factsOf(text)).toMatchObject({ isEsm: false, imports: ['a', 'b'], effect: { line: 1 } });
  });

  test.each(Object.entries(COMPILED_BARRELS))('has the keys that the output of %s has', (_, text) => {
    const { exports, starExports } = factsOf(text);
    expect(starExports).toEqual(['./star']);
    expect([...exports, 's']).toEqual(Object.keys(runCommonJs(text).exports));
  });

  test.each([
    'module.exports = { a: 1 };',
    'exports.a = 1; if (x) exports.b = 2;',
    'exports.a = 1; exports[name] = 2;',
    'exports.a = 1; Object.assign(exports, more);',
    'exports.a = 1; delete exports.a;',
    'if (x) return; exports.a = 1;',
    'const a = (exports.a = 1); exports.b = 2; exports.a = 3;',
    '__exportStar(require("./b"), exports); exports.a = 1;',
    'Object.defineProperty(exports, "a", { enumerable: flag, get() {} });',
  ])('has unknown keys after %s', (text) => {
    expect(factsOf(`"use strict"; ${text}`).exports).toBeUndefined();
  });

  test.each(['date-fns', 'rxjs'])('has its real keys, for every file that %s loads', (name) => {
    const keysByFile = new Map();
    function keysOf(file) {
      if (keysByFile.has(file)) return keysByFile.get(file);
      const { exports, starExports, imports } = factsOf(fs.readFileSync(file, 'utf8'), 'package', file);
      const { resolve } = createRequire(file);
      const starred = starExports.flatMap((specifier) => keysOf(resolve(specifier)));
      keysByFile.set(file, [...new Set([...exports, ...starred.filter((key) => key !== 'default')])]);
      for (const specifier of imports) keysOf(resolve(specifier));
      return keysByFile.get(file);
    }
    keysOf(require.resolve(name));
    expect(keysByFile.size).toBeGreaterThan(200);
    for (const [file, keys] of keysByFile) {
      expect([path.basename(file), keys]).toEqual([path.basename(file), Object.keys(require(file))]);
    }
  });
});

describe.each([
  ['tsc', (text) => ts.transpile(text, { module: ts.ModuleKind.CommonJS, target: 9, esModuleInterop: true })],
  ['SWC', (text) => transformSync(text, { module: { type: 'commonjs' }, jsc: { target: 'es2022' } }).code],
])('the output of %s', (_, compile) => {
  const factsOfOutput = (text) => analyzeOutput({ path: '/a.js', text: compile(text) }, { rules: 'project' });

  test('can be free of effects, and then imports only what its top level loads', () => {
    const facts =
      factsOfOutput(`import a from './a'; import './b'; export * from './c'; export { d } from './d';
      export const one = 1, two = one + 1;
      export default class { later = () => [a, require('./e')]; }`);
    expect(facts).toMatchObject({
      imports: ['./a', './b', './c', './d'],
      starExports: ['./c'],
      effect: undefined,
    });
  });

  test.each([
    ['export const a = f();', 'calls a function'],
    ["import { a } from './a'; export const b = a;", 'reads the import'],
    ["import * as a from './a'; export const b = () => a;", "copies the exports of './a'"],
    ['const a = {}; a.b = 1; export { a };', 'assigns to something'],
    ['module.exports = 1;', 'is a CommonJS module'],
  ])('of `%s` has an effect, at no line of the source', (text, reason) => {
    expect(factsOfOutput(text).effect).toEqual({ reason: expect.stringContaining(reason) });
  });
});
