import 'reflect-metadata';
import { ours, runModules, tsc } from '../testing/run-modules';

describe('JSX', () => {
  const runtime = (name: string) => () => name;
  const libraries = {
    'jsx-runtime': { jsx: runtime('automatic') },
    'jsx-dev-runtime': { jsxDEV: runtime('development') },
    react: { createElement: runtime('classic'), h: runtime('h') },
  };

  test.each([
    [undefined, '', 'automatic'],
    [{ jsx: 'preserve' }, '', 'automatic'],
    [{ jsx: 'react-jsxdev' }, '', 'development'],
    [{ jsx: 'react' }, '', 'classic'],
    [{ jsx: 'react', jsxFactory: 'h' }, '', 'h'],
    [undefined, '/** @jsx h */', 'h'],
    [{ jsx: 'react-jsx' }, '/** @jsxRuntime classic */', 'classic'],
    [{ jsx: 'react' }, '/** @jsxImportSource other */', 'automatic'],
  ])('under %j %s uses the %s factory', (compilerOptions: any, pragma, expected) => {
    const text = `${pragma}\nimport React, { h } from 'react'; log(<p />)`;
    expect(runModules({ 'a.tsx': text, ...libraries }, ours({ compilerOptions })).log).toEqual([expected]);
  });

  test('keeps the import of a component', () => {
    const files = {
      'a.tsx': `import { B } from './b'; log(<B />)`,
      b: { B: 1 },
      'jsx-runtime': { jsx: (tag: any) => tag },
    };
    expect(runModules(files).log).toEqual([1]);
  });
});

describe('decorator metadata', () => {
  const typesOf = (imports: string, parameters: string) =>
    runModules(
      {
        'a.ts': `${imports}; const mark = (_: any) => {}; @mark export class A { constructor(${parameters}) {} }
          log(...Reflect.getMetadata('design:paramtypes', A))`,
        'b.ts': `export const B = Map; export interface I {}`,
      },
      ours({ compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } }),
    ).log;

  test('looks at run time at an import whose declarations cannot be found', () => {
    expect(typesOf(`import { B, I } from './b'`, 'b: B, i: I, s: string')).toEqual([Map, Object, String]);
  });

  test('is there when a parameter decorator runs', () => {
    const inject = `const inject = (target: any) => { log(Reflect.getMetadata('design:paramtypes', target).length) }`;
    expect(typesOf(inject, '@inject private a: string, b: number')).toEqual([2, String, Number]);
  });
});

test('standard decorators and accessors', () => {
  const text = `const twice = (get: any) => () => get() * 2; const named = (_: any, context: any) => { log(context.name) };
    @named export class A { @twice m() { return 2 } accessor b = 1 } export default @named class {} log(new A().m(), new A().b)`;
  const { log, exports } = runModules({ 'a.ts': text });
  expect([log[0], ...log.slice(2), Object.keys(exports)]).toEqual(['A', 4, 1, ['A', 'default']]);
});

test('a top-level `using` keeps exports and hoisted mocks', () => {
  const text = `import { b } from './b'; using a = { [Symbol.dispose]: () => log('closed') }; export const c = b;
    const mockB = 'fake'; jest.mock('./b', () => ({ b: mockB }));`;
  const { log, exports } = runModules({ 'a.ts': text, b: { b: 'real' } });
  expect([log, exports.c]).toEqual([['mock ./b', 'closed'], 'fake']);
});

test('`import =` and `export =` survive', () => {
  const text = `import b = require('./b'); export = N; namespace N { export const a = b() }`;
  expect(runModules({ 'a.ts': text, b: () => 1 }).exports).toEqual({ a: 1 });
});

test('helpers stay out of function bodies', async () => {
  const text = `namespace N { export const a = 1 } export const f = async (a: any) => ({ ...(await a?.b) })`;
  await expect(
    new Function(`return ${runModules({ 'a.ts': text }).exports.f}`)()({ b: { c: 1 } }),
  ).resolves.toEqual({ c: 1 });
});

describe.each([
  { target: 'es2022', experimentalDecorators: true, emitDecoratorMetadata: true },
  { target: 'es2019', experimentalDecorators: true, emitDecoratorMetadata: true },
  { target: 'es2022' },
] as const)('behaves as tsc does for %j', (compilerOptions) => {
  test.each(
    Object.entries({
      'a class that its decorator replaces': `const swap = (base: any): any => class extends base { swapped = true };
        @swap export class A { static early = typeof A; static make() { return new A() } } log(A.make(), A.early, exports.A === A)
        function f() { @swap class B { m() { return new B() } } return new B().m() } log(f())`,
      'a decorated default export': `const note = (target: any) => { log(target.name) }; @note export default class A { m() { return A } } log(exports.default === new A().m())`,
      'the order of decorators': `const d = (n: number): any => (log('made', n), () => { log('applied', n) });
        @d(1) @d(2) class A { @d(3) a = 1; @d(4) m() {} @d(5) c?: string; @d(6) static b = 2 } log(Object.keys(new A()))`,
      'a setter that is added later': `class A { a = 1; 'b c'?: number = 2; readonly #d = 3 } Object.defineProperty(A.prototype, 'a', { set(value) { log(value) } }); log(Object.entries(new A()))`,
      'a class that names itself': `const d: any = () => {}; @d export class A { @d next: A; constructor(a: A) {} } log(Reflect.getMetadata('design:type', A.prototype, 'next') === A, Reflect.getMetadata('design:paramtypes', A)?.[0] === A)`,
      'an accessor': `class A { accessor a = 1; static accessor b = 2 } const a = new A(); a.a++; log(a.a, A.b, Object.keys(a))`,
      'merged declarations': `export function F() {} export namespace F { export const a = 1 } export class K {} export namespace K { export const b = 2 }
        export enum E { A } export namespace E { export const c = () => E.A } namespace P { export const d = 4 } export { P }
        log(exports.F.a, exports.K.b, exports.E.c(), exports.P.d)`,
      'types in a namespace': `namespace T { export interface I {} } namespace N { import I = T.I; export const a: I = 1; export declare const b: 1 } log(N)`,
      metadata: `const d: any = () => {}; enum L { A = 'a' } enum M { A = 1 + 1 } type U = 'a' | 'b'; interface I {} class K {}
        class A { @d m(a: L, b: I, c: K, e: K[], f: () => void, g: Promise<K>, h: Date, i: boolean, l: K | null, u: U, m: M, j = 1, ...k: string[]) {}
          @d p; @d async q() {} @d get r(): number { return 1 } set r(value: number) {} @d s?: 1 | 2 }
        for (const key of ['m', 'p', 'q', 'r', 's']) for (const kind of ['type', 'paramtypes', 'returntype'])
          log([Reflect.getMetadata('design:' + kind, A.prototype, key)].flat().map((type) => type?.name))`,
      'classes of one name': `namespace N { export const n = 1 } const d: any = () => {}; class A {} function f() { @d class A { static b = 1 } return A } { class A {} log(A.name) } log(f().name, A.name)`,
      'new regular expressions': String.raw`namespace N { export const a = /[\p{L}--[a-z]]/v.test('A') } log(N.a)`,
      'private members': `namespace N { export const n = 1 } class B {} class A extends B { #a = 1; b = this.#a + this.c; static #s = 2; constructor(public c = 3) { super() } static has(o: object) { return #a in o } } log(A.has(new A()), new A().b)`,
    }),
  )('%s', (_, text) => {
    const { log } = runModules({ 'a.ts': text }, tsc(compilerOptions));
    expect(runModules({ 'a.ts': text }, ours({ compilerOptions })).log).toEqual(log);
  });
});
