import 'reflect-metadata';
import { ours, runModules } from '../testing/run-modules';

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
        'b.ts': `export const B = Map; export interface I {} export enum N { A } export enum S { A = 'a' }`,
      },
      ours({ compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } }),
    ).log;

  test('names imported classes, and Object for interfaces', () => {
    expect(typesOf(`import { B, I } from './b'`, 'b: B, i: I, s: string')).toEqual([Map, Object, String]);
  });

  test('names the primitive of an imported enum', () => {
    expect(typesOf(`import { N, S } from './b'`, 'n: N, s: S')).toEqual([Number, String]);
  });

  test('does without a module that has only declarations', () => {
    expect(typesOf(`import { Event } from 'types-only'`, 'event: Event')).toEqual([Object]);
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
