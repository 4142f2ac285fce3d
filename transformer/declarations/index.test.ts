import 'reflect-metadata';
import fs from 'node:fs';
import path from 'node:path';
import { readTsconfig } from '../../config/read-tsconfig';
import { folder } from '../../config/testing/folder';
import { compile } from '../compile';
import { runModules, settingsWith } from '../testing/run-modules';
import { areCurrent, withInputs } from './inputs';

type Files = Record<string, string | object>;

/** Runs `a.ts`. */
function run(files: Files, options: object = {}) {
  const compilerOptions = {
    target: 'es2022',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    ...options,
  };
  const { root, at } = folder({ ...files, 'tsconfig.json': { compilerOptions } });
  const tsconfig = readTsconfig(at('tsconfig.json'));
  const settings = settingsWith({ tsconfig, compilerOptions: tsconfig.compilerOptions });
  const compiled = (file: string, text: string) =>
    withInputs({}, () => compile({ path: at(file), text }, settings).code);
  const runnable = Object.entries(files).filter(([file]) => /^\w+\.[jt]s$/.test(file));
  const { log, exports } = runModules(
    Object.fromEntries(runnable),
    (file, text) => compiled(file, text).result,
  );
  const { inputs } = compiled('a.ts', files['a.ts'] as string);
  const named = (relevance: string) =>
    inputs!
      .filter((input) => input.relevance === relevance)
      .map((input) => path.relative(root, input.path).replaceAll(path.sep, '/'));
  return { log, exports, inputs, named, at };
}

const metadataOf = (type: string) =>
  `const mark: any = () => {}; class Row<P extends string> { @mark a: ${type} } log(Reflect.getMetadata('design:type', Row.prototype, 'a')?.name);`;

const KEY = 'export declare const enum Key { Enter = 13 }';

describe('finds a const enum', () => {
  test.each<[string, string, Files, object?]>([
    ['in a declaration file, named as its JavaScript', './keys.js', { 'keys.d.ts': KEY }],
    ['in an index', './keys/', { 'keys/index.d.ts': `\uFEFF// keys\r\n${KEY}\r\n` }],
    ['by `paths`', '@/keys', { 'src/keys.ts': KEY }, { paths: { '@/*': ['./src/*'] } }],
    ['by `baseUrl`', 'constants', { 'src/constants.ts': KEY }, { baseUrl: 'src' }],
    ['by `rootDirs`', './keys', { 'made/keys.d.ts': KEY }, { rootDirs: ['.', 'made'] }],
    ['by `typeRoots`', 'keys', { 'typings/keys/index.d.ts': KEY }, { typeRoots: ['typings'] }],
    [
      'by `imports`',
      '#keys',
      { 'package.json': { imports: { '#keys': './lib/keys.js' } }, 'lib/keys.ts': KEY },
    ],
    [
      'beside a `main`',
      'keys',
      { 'node_modules/keys/package.json': { main: 'lib/main.js' }, 'node_modules/keys/lib/main.d.ts': KEY },
    ],
    [
      'by `exports`',
      'keys/sub',
      {
        'node_modules/keys/package.json': { exports: { './sub': { import: { types: './s.d.mts' } } } },
        'node_modules/keys/s.d.mts': KEY,
      },
    ],
    [
      'by `typesVersions`',
      'keys',
      {
        'node_modules/keys/package.json': {
          types: 'index.d.ts',
          typesVersions: { '>=4': { '*': ['new/*'] } },
        },
        'node_modules/keys/new/index.d.ts': KEY,
      },
    ],
    [
      'in @types, behind `export =`',
      '@ui/keys',
      {
        'node_modules/@types/ui__keys/index.d.ts':
          'export = ui; declare namespace ui { const enum Key { Enter = 13 } }',
      },
    ],
    [
      'in `declare module`',
      'keys',
      { 'typings/all.d.ts': `declare module 'keys' { const enum Key { Enter = 13 } }` },
    ],
    [
      'in a package of referenced scripts',
      'keys',
      {
        'node_modules/keys/index.d.ts': `/// <reference path="./more.d.ts" />\ndeclare module 'keys' {}`,
        'node_modules/keys/more.d.ts': `declare module 'keys' { const enum Key { Enter = 13 } }`,
      },
    ],
    [
      'behind a cycle of `export *`',
      './one',
      {
        'one.d.ts': `export * from './two'`,
        'two.d.ts': `export * from './one'; export * from './keys'`,
        'keys.d.ts': KEY,
      },
    ],
  ])('%s', (_, specifier, files, options = {}) => {
    expect(
      run({ 'a.ts': `import { Key } from '${specifier}'; log(Key.Enter)`, ...files }, options).log,
    ).toEqual([13]);
  });

  test('among globals', () => {
    const files = {
      'a.ts': `log(Key.Enter, Ui.Side.Left); ${metadataOf('Id')}`,
      'typings/keys.d.ts': 'declare const enum Key { Enter = 13 }\ntype Id = number',
      'ui.d.ts': `export {}; declare global { namespace Ui { const enum Side { Left = 'left' } } }`,
    };
    expect(run(files).log).toEqual([13, 'left', 'Number']);
  });

  test('but not where another name hides it', () => {
    const text = `import { Key } from './keys'; log(((Key: any) => Key.Enter)({ Enter: 1 })); { enum Key { Enter = 2 } log(Key.Enter) } log(Key.Enter)`;
    expect(run({ 'a.ts': text, 'keys.d.ts': KEY }).log).toEqual([1, 2, 13]);
  });

  test('and reads it at run time under isolatedModules', () => {
    const files = {
      'a.ts': `import { Key } from './b'; log(Key.Enter)`,
      'b.ts': `export const enum Key { Enter = 13 } log('b')`,
    };
    expect([run(files).log, run(files, { isolatedModules: true }).log]).toEqual([[13], ['b', 13]]);
  });
});

describe('metadata', () => {
  test.each([
    ['a type parameter', '', 'P', 'String'],
    ['an interface named as a global', 'interface Map { a: 1 }', 'Map', 'Object'],
    ['an alias of itself', 'type Loop = Loop | Loop', 'Loop', 'Object'],
    ['a conditional type', `type Choice = 1 extends 2 ? 'a' : 1`, 'Choice', 'Object'],
    ["a class of Node's", `import { Readable } from 'stream'`, 'Readable', 'Readable'],
    ["a class of Node's as a type", `import type { Readable } from 'node:stream'`, 'Readable', 'Function'],
    ['a class in JavaScript', `import { B } from './b'`, 'B', 'B'],
    ['a file that does not parse', `import type { C } from './c'`, 'C', 'Object'],
  ])('of %s', (_, declarations, type, expected) => {
    const files = {
      'a.ts': `${declarations}; ${metadataOf(type)}`,
      'b.js': 'export class B {}',
      'c.d.ts': 'export type C = =',
    };
    expect(run(files).log).toEqual([expected]);
  });

  test('of a class that a cycle has yet to define', () => {
    const files = {
      'a.ts': `import './b'; export class A {}`,
      'b.ts': `import { A } from './a'; ${metadataOf('A')}`,
    };
    expect([run(files).log, run(files, { isolatedModules: true }).log]).toEqual([[undefined], ['Object']]);
  });

  test('of types in a function', () => {
    expect(
      run({ 'a.ts': `type Id = string; (() => { ${metadataOf('Id')} type Id = number })()` }).log,
    ).toEqual(['Number']);
  });
});

test('keeps the export of a type that may be a value too', () => {
  const files = {
    'a.ts': `export { Both, Type } from './b'; export { Made } from './c'`,
    'b.ts': `import { Both } from './d'; type Both = 1; export { Both }; export type Type = 1`,
    'c.d.ts': 'declare const c: { Made: 1 }; declare namespace c { type Made = 1 } export = c',
    'c.js': 'exports.Made = 2',
    'd.js': 'exports.Both = 1',
  };
  expect({ ...run(files).exports }).toEqual({ Both: 1, Made: 2 });
});

describe('inputs', () => {
  const files = {
    'a.ts': `import { Id } from './types'; ${metadataOf('Id')}`,
    'types/index.ts': `export * from './other'; export * from './id'`,
    'types/other.ts': 'export type Other = 1',
    'types/id.ts': 'export type Id = string',
  };

  test('are the files that gave the answer, and those that would take their place', () => {
    expect(run(files).named('always')).toEqual([
      'types.ts',
      'types.tsx',
      'types.d.ts',
      'types/package.json',
      'types/index.ts',
      'types/id.ts',
    ]);
  });

  test.each([
    ['types/id.ts', false],
    ['types.d.ts', false],
    ['types/other.ts', true],
  ])('after a write to %s are current: %s', (file, expected) => {
    const { inputs, at } = run(files);
    fs.writeFileSync(at(file), 'export type Other = 2');
    expect(areCurrent(inputs, {})).toBe(expected);
  });

  test('include the list of declaration files, for a global that none declares', () => {
    const { inputs, at } = run({ 'a.ts': metadataOf('Id') });
    fs.writeFileSync(at('id.d.ts'), 'type Id = string');
    expect(areCurrent(inputs, {})).toBe(false);
  });

  test('leave a class to the tracing of its module', () => {
    const { named } = run({
      'a.ts': `import { B } from './b'; ${metadataOf('B')}`,
      'b.ts': 'export class B {}',
    });
    expect([named('always'), named('unless loaded')]).toEqual([[], ['b.ts']]);
  });

  test('are none for a file that only calls what it imports', () => {
    const text = `import { f, o } from './b'; export enum E { A = 1 << 2 } log(f(E.A, Math.PI), o.g(), o.h)`;
    expect(
      run({ 'a.ts': text, 'b.ts': 'export const f = () => 1, o = { g: f, h: 1 }' }).inputs,
    ).toBeUndefined();
  });
});
