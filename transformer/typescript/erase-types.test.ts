import fs from 'node:fs';
import path from 'node:path';
import { ours, runModules, tsc } from '../testing/run-modules';

const SNIPPETS = {
  'annotations and marks': `let a!: number; a = 1; function f<T>(this: void, b?: T, { c }: any = {}, ...d: T[]): T { return [b, c, d] as T } log(a!, f<number>(1))`,
  'an optional pattern': `function f([a]?: number[]) { return a } log(f([1]))`,
  'a generic arrow after return': `function f() { return <\nT\n>(a: T) => a } log(f()(1))`,
  'an async generic arrow': `log(typeof (async <\nT,\n>(a: T) => a))`,
  'a return type over lines': `const f = (a: number): {\n a: number\n} => ({ a }); log(f(1))`,
  'an assertion as an arrow body': `const f = () => <any>{ a: 1 }; log(f())`,
  'an assertion after return': `function f() { return <any>\n1 } log(f())`,
  'an assertion that keeps this': `const o = { m() { return this === o } }; log((<any>o.m)(), (o.m as any)(), o.m!())`,
  'a cast that ends a line': `const a = [5] as number[]\n;[1].forEach((n) => log(n))\nconst b = a as any\n(log)(b)`,
  'a cast between operators': `log(2 * 2 as number + 3)`,
  'casts as targets': `let a = 1, b = 1; (a as any) = 2; b!++; [(a as any)] = [a + 1]; log(a, b)`,
  'a non-null in a chain': `const a: any = undefined; log([a?.b!.c])`,
  'a type between statements': `const a = log\ntype T = 1\n(a)(1)`,
  overloads: `function f(a: 1): 1\nfunction f(a: any) { return a }\nclass A { m(): void; m() { return 1 } constructor(a?: 1); constructor() {} } log(f(1), new A().m())`,
  'ambient declarations': `declare const a: 1; declare function f(): void; declare class A {} declare enum E {} declare module 'm' {} declare global {} namespace N { export type T = 1 } log(typeof a, typeof N)`,
  'class members': `interface I {} abstract class A<T> { abstract a: T; abstract m(): void; declare d: 1; [key: string]: any; protected static readonly s?: number = 1; o?(): void }
    class B extends A<1> implements I, I { a = 1 as const\n private ['c'] = 2\n get: any\n public m() {} override o?() {} e!: 1\n private *g() {} }
    log(Object.keys(new B()), Object.getOwnPropertyNames(B.prototype), B['s'])`,
  'instantiation and tags': `const f = <T,>(a: any) => a; const g = f<1>; log(g(1), f<1>\`a\`[0], f?.<1>(2), new Map<1, 1>().size)`,
  'parameter properties': `class A { z = 0; constructor(public a: number, private readonly b = 2) { log(this.b) } }
    class B extends A { constructor(readonly c: number) { log('before'); super(c)\n log(this.c) } } log(Object.entries(new B(1)))`,
  'a field that reads a parameter property': `class A { b = this.a + 1; constructor(public a: number) {} } try { log(Object.entries(new A(1))) } catch { log('throws') }`,
  'a field over an inherited setter': `class A { set a(value: number) { log(value) } } class B extends A { a = 1; b?: 1 } log(Object.keys(new B()))`,
  'literal enums': `enum A { X, Y = 5, Z, 'a-b' = -1, S = 's' } enum A { M = 9 } log(A)`,
  'computed enums': `enum A { X = 1 << 2, Y = X | 1, Z = 'ab'.length } function f() { enum B { P } return B } log(A, f())`,
  namespaces: `namespace A.B { export const c = 1; export let d = 1; export function e() { return d++ } } function F() {} namespace F { export const g = 2 } import C = A.B; C.e(); log(C.c, C.d, F.g)`,
  'catch and loops': `try { throw 1 } catch (error: unknown) { log(error) } for (let i: number = 0; i < 1; i++) log(i satisfies number)`,
};

describe.each([
  { target: 'es2022' },
  { target: 'es2019' },
  { target: 'es2021', useDefineForClassFields: true },
] as const)('behaves as tsc does for %j', (compilerOptions) => {
  test.each(Object.entries(SNIPPETS))('%s', (_, text) => {
    const expected = runModules({ 'a.ts': text }, tsc(compilerOptions)).log;
    expect(expected).not.toEqual([]);
    expect(runModules({ 'a.ts': text }, ours({ compilerOptions })).log).toEqual(expected);
    expect(runModules({ 'a.ts': text }, ours({ compilerOptions, injectCoverage: true })).log).toEqual(
      expected,
    );
  });
});

test.each(['zod', 'rxjs'])('V8 accepts all of the source of %s', (name) => {
  const folder = path.join(__dirname, '..', '..', 'node_modules', name, 'src');
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'));
  expect(files.length).toBeGreaterThan(100);
  for (const file of files) new Function(ours()(file, fs.readFileSync(path.join(folder, file), 'utf8')));
});
