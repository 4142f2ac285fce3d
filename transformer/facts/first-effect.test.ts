import { parse } from '../parse';
import { firstEffect } from './first-effect';

const effectOf = (text) =>
  firstEffect(parse({ path: '/a.tsx', text: `import i, * as ns from 'i';\r\n${text}` }));

test.each([
  "import './x'; export * from './y'; export { a as b } from './z'; export { i, ns }; import r = require('r');",
  'export function f(a = i()) { i(); } export default async () => <i.B />;',
  'class A { x = i(); [1 + 1]() {} static s = 1; static self = A; static { const a = 1; } } export class B extends A {}',
  'const a = 1, b = `${a}px`; export const c = [a * -2, !b, typeof f, /x/, -1n, undefined, NaN]; function f() {}',
  'const o = { a: { b: 1 }, m() { i(); } } as const; const { a } = o; export default { ...o, n: a.b + 1, l: [...[1]] };',
  "enum E { A = 1 << 2, B = A | 1, C = 'c' } enum E { D = B } export const names = { [E.A]: E['C'] };",
  'export namespace N { export const a = 1; export type T = 1; } const b = N.a; function F() {} namespace F { export const c = b; }',
  'declare const v: string; declare global { var w: 1 } export declare class D extends i {} interface I {} export default I;',
  'export default abstract class { abstract a: i.T; declare static b: 1; m(): void; m() {} [k: string]: any }',
])('no effect: %s', (text) => {
  expect(effectOf(text)).toBeUndefined();
});

test.each([
  ['export const a = [{ b: f() }]; function f() {}', 'calls a function'],
  ['class A {} new A();', 'calls a constructor'],
  ['const t = () => {}; t`x`;', 'template tag'],
  ['export const e = <b />;', 'JSX'],
  ['let a; a = 1;', 'assigns'],
  ['export = 1;', 'assigns'],
  ['throw 1;', 'throws'],
  ['for (;;);', 'loop'],
  ['await 1;', 'awaits'],
  ['using r = null;', 'disposes'],
  ['export const env = process;', "global 'process'"],
  ['export const has = typeof window;', "global 'window'"],
  ['declare const V: string; export const v = V;', "global 'V'"],
  ['export default i;', "import 'i'"],
  ['export class A extends ns.B {}', "import 'ns'"],
  ['import A = ns.B;', 'import ='],
  ['enum E { A = i }', "import 'i'"],
  ['namespace N.M { export const a = i; }', "import 'i'"],
  ['const a = b; const b = 1;', "'b' before"],
  ['const a = undefined; const undefined = 1;', "'undefined' before"],
  ['const a = 1; namespace N { const b = a; const a = 2; }', "'a' before"],
  ['class A extends B {} class B {}', "'B' before"],
  ['const f = () => {}; class A extends f {}', 'extends'],
  ['const o = { get g() { return 1; } }; const a = o.g;', 'getter'],
  ['const o = { g: 1, get g() { return 1; } }; const a = { ...o };', 'getter'],
  ["const k = 'a', o = { a: { b: 1 }, [k]: null }; o.a.b;", 'reads a property'],
  ['const o = null; o.a;', 'reads a property'],
  ['const o = {}; [...o];', 'iterator'],
  ['const { a } = null;', 'destructures'],
  ['const [a = i()] = [];', 'destructures'],
  ['const o = { toString() {} }; `${o}`;', 'converts'],
  ['const o = { valueOf() {} }; o + 1;', 'converts'],
  ['1n + 1;', 'converts'],
  ["'a' in 1;", "'in'"],
  ['const d = () => {}; @d class A {}', 'decorator'],
  ['class A { @i x; }', 'decorator'],
  ['class A { constructor(@i private x) {} }', 'decorator'],
  ['class A { [i] = 1; }', "import 'i'"],
  ['class A { static x = i; }', "import 'i'"],
  ['class A { static { i(); } }', 'calls'],
  ['class A { static set x(v) {} } class B extends A { static x = 1; }', 'setter'],
  ['function f() {} namespace f { export const name = 1; }', 'setter'],
])('an effect: %s', (text, reason) => {
  expect(effectOf(text)).toEqual({ line: 2, reason: expect.stringContaining(reason) });
});

test('the line is that of the first cause, not of its statement', () => {
  expect(effectOf('export const a = {\n  b: 1,\n  c: Date,\n};\ni();').line).toBe(4);
});
