import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { compile, compileToEsm } from './compile';
import { moduleShape } from './module-shape';
import { parse } from './parse';
import { rewriteDynamicImports } from './rewrite-dynamic-imports';
import { ours, runModules, settingsWith } from './testing/run-modules';

function positionOf(text: string, word: string) {
  const lines = text.slice(0, text.indexOf(word)).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length };
}

test('plain CommonJS comes back untouched', () => {
  const text = 'with (a) { exports.b = 010; }\nreturn;';
  expect(compile({ path: '/a.js', text }, settingsWith())).toEqual({
    code: text,
    map: undefined,
    isEsm: false,
  });
});

test('a BOM, a shebang and CRLF change nothing', () => {
  const text = '\uFEFF#!/usr/bin/env node\r\n// 🎉\r\nexport const a: string = `é\r\n`;\r\n// end';
  expect(runModules({ 'a.ts': text }).exports.a).toBe('é\n');
});

test.each([
  ['in place', '', {}],
  ['with counters', '', { instrument: true }],
  ['through SWC', 'namespace N { export const n = 1 }', { instrument: true }],
])('the map gives lines and columns %s', (_, extra, settings) => {
  const text = `import { a } from './a'; const b: number = first(a);\n${extra}\njest.mock('./a', (): void => second());\n  a(<any>third);`;
  const { code, map } = compile({ path: '/a.ts', text }, settingsWith({ hosted: true, ...settings }));
  const traced = new TraceMap(map!());
  for (const word of ['first', 'second', 'third']) {
    expect(originalPositionFor(traced, positionOf(code, word))).toMatchObject({
      source: '/a.ts',
      ...positionOf(text, word),
    });
  }
});

test.each([
  ['/a.ts', 'const a = 1;\nconst b = ;', /a\.ts:2:11: Unexpected token[^]*> 2 \| const b = ;/],
  ['/a.js', 'export { a };', /a\.js:1:1: Export 'a' is not defined/],
  ['/a.js', 'import a from "a"; const a = 1;', /a\.js:1:1: 'a' is both imported and declared/],
])('a mistake in %s is placed: %s', (path, text, message) => {
  expect(() => compile({ path, text }, settingsWith())).toThrow(message);
});

test('compileToEsm keeps module syntax and drops types', () => {
  const text = `import { a, T } from 'a'; import { U } from 'u'; import b = require('b'); interface I {} export { I, b }; export const c: T = await a;`;
  const { code } = compileToEsm({ path: '/a.ts', text }, settingsWith());
  const shape = moduleShape(parse({ path: '/a.mjs', text: code }), settingsWith());
  expect(shape).toMatchObject({ imports: ['a', 'node:module'], exports: ['b', 'c'], awaits: true });
});

describe('moduleShape', () => {
  test.each([
    ['in place', ''],
    ['through SWC', 'export namespace N { export const n = <b /> }'],
  ])('describes the hosted code, %s', (_, extra) => {
    const text = `export default 1; export function f() {} import { T } from './t'; import { b } from './b';
      export const a: T = b; export { c } from './c'; export * from './s'; export enum E {} export class K {} ${extra}`;
    const settings = settingsWith({ hosted: true });
    const files = { 'a.tsx': text, b: {}, c: {}, s: {}, 'jsx-runtime': { jsx() {} } };
    const { exports, hostCalls } = runModules(files, ours(settings));
    expect(moduleShape(parse({ path: '/a.tsx', text }), settings)).toEqual({
      isEsm: true,
      imports: hostCalls.map((call) => call.split(' ')[1]),
      starExports: ['./s'],
      exports: Object.keys(exports),
      awaits: false,
    });
  });

  test.each(['export const a = 1; module.exports.b = 2', 'export = 1', 'exports.a = 1'])(
    'gives no keys for: %s',
    (text) => {
      expect(moduleShape(parse({ path: '/a.ts', text }), settingsWith()).exports).toBeUndefined();
    },
  );
});

describe('rewriteDynamicImports', () => {
  test('replaces calls and moves nothing', async () => {
    const text = `const $mport = 'é🎉'; exports.b = import /* c */ ('./b'); // import('c')`;
    const code = rewriteDynamicImports({ path: '/a.js', text })!;
    expect(code.indexOf("// import('c')")).toBe(text.indexOf("// import('c')"));
    const b = { __esModule: true, default: 1 };
    expect((await runModules({ 'a.js': code, b }, (_, same) => same).exports.b).default).toBe(b);
  });

  test('gives nothing if import( is only text', () => {
    expect(rewriteDynamicImports({ path: '/a.js', text: `a.import("import('b')")` })).toBeUndefined();
  });
});

test('a declaration file does nothing', () => {
  const text = `import { T } from 'missing'; export const a: T; export default function f(): void;`;
  expect(runModules({ 'a.d.ts': text }).exports).toEqual({});
});
