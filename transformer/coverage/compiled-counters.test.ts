import vm from 'node:vm';
import { compile } from '../compile';

const TEXT = `
  import { format } from 'util';
  export const a = (() => 1) as () => number, b = <number>2, c = format('%d', a()!) as string
  export let d = b && format
  export enum E { A = b ? 1 : 2, B = 'b' }
  export namespace N { export const f = () => b satisfies number, g = f() || 0 }
  const tagged: string[] = []
  const tag = (_: any, key?: any): any => { tagged.push(key?.name ?? key) }
  class Base { constructor(public x = () => {}) {} }
  DECORATOR export class K<T> extends Base {
    private static readonly s = () => {}
    declare z: T
    public ['k' + b] = class {}
    DECORATOR readonly field = <U>(u: U): U => u
    n?: number = this.x ? 1 : 2
    constructor(private y: number = b) { 'use strict'.length; super() }
    m(this: K<T>, v?: T) { if (v) return v as T; else type: for (const i of [1]) continue type }
  }
  export default (n: number): object => ({ n }) as object
  const k: any = new K();
  export const seen = [tagged, a.name, c, d === format, E, N.f.name, N.g, (K as any).s.name, k.field.name, k.k2.name, k.x.name, k.n, k.m(3), Object.keys(k)];
`;

function run(text, compilerOptions, instrument) {
  const settings = {
    rules: 'project',
    compilerOptions,
    hosted: false,
    instrument,
    injectCoverage: false,
  } as const;
  const { code } = compile({ path: '/a.ts', text }, settings);
  const sandbox: any = { module: { exports: {} }, require };
  vm.runInNewContext(`(function (exports) {${code}\n})(module.exports)`, sandbox);
  const { exports } = sandbox.module;
  return { result: JSON.stringify([exports, exports.default?.(1)]), counts: sandbox.__coverage__?.['/a.ts'] };
}

test.each([
  ['defined fields', '', { target: 'es2022' }],
  ['assigned fields', '', { target: 'es2020' }],
  [
    'legacy decorators',
    '@tag',
    { target: 'es2020', experimentalDecorators: true, emitDecoratorMetadata: true },
  ],
  ['standard decorators', '@tag', { target: 'es2022' }],
])('counters survive compilation with %s', (_, decorator, compilerOptions) => {
  const text = TEXT.replaceAll('DECORATOR', decorator);
  const { result, counts } = run(text, compilerOptions, true);
  expect(result).toBe(run(text, compilerOptions, false).result);
  const missed = Object.keys(counts.s).filter((id) => counts.s[id] === 0);
  const textOf = ({ start, end }) => text.split('\n')[start.line - 1].slice(start.column, end.column);
  expect(missed.map((id) => textOf(counts.statementMap[id]))).toEqual([
    ...(decorator ? [] : ['tagged.push(key?.name ?? key)']),
    'u',
    'type: for (const i of [1]) continue type',
    'for (const i of [1]) continue type',
    'continue type',
  ]);
});

test.each([
  ['a sum', `export const n = ${'1 + '.repeat(5000)}1;`],
  ['a run of ||', `export const n = ${'0 || '.repeat(5000)}1;`],
  ['a run of else if', `export let n = 0; ${'if (n) n = 2; else '.repeat(500)}n = 1;`],
])('%s as long as generated code has is counted', (_, text) => {
  expect(run(text, undefined, true).result).toBe(run(text, undefined, false).result);
});
