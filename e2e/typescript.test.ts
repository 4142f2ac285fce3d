import { expectPasses, Project } from './project';

test('each file follows the tsconfig that governs it', () => {
  const project = new Project({
    'plain/legacy.ts': `class Counter { constructor(public start: number) {} }\nexport = Counter;`,
    'plain/types.ts': `throw new Error('loaded for its types');\nexport interface User { id: number }`,
    'plain/sloppy.js': `with ({ a: 1 }) { exports.a = a; }\nexports.mode = 010;\nreturn;`,
    'plain/view.js': `export default () => <p>hi</p>;`,
    'plain/a.test.ts': `
      import Counter = require('./legacy');
      import { User } from './types';
      import View from './view';
      enum Colour { Red, Green = 'green' }
      namespace Shape { export const sides = 4; }
      const twice = (method: any) => () => method() * 2;
      test('modern defaults', () => {
        const user: User = { id: new Counter(3).start };
        class Sum { @twice total() { return 21; } accessor label = 'sum'; }
        expect([user.id, Colour[0], Shape.sides, new Sum().total(), View().type]).toEqual([3, 'Red', 4, 42, 'p']);
        expect(require('./sloppy')).toEqual({ a: 1, mode: 8 });
      });
      test('using', () => {
        const close = jest.fn();
        { using _file = { [Symbol.dispose]: close }; expect(close).not.toHaveBeenCalled(); }
        expect(close).toHaveBeenCalled();
      });`,

    'orm/tsconfig.json': {
      compilerOptions: { target: 'es2021', experimentalDecorators: true, emitDecoratorMetadata: true },
    },
    'orm/mark.ts': `import 'reflect-metadata';\nexport const Mark = (): any => () => {};\nexport enum Genre { Crime = 'crime' }`,
    'orm/author.ts': `import { Mark } from './mark';\nimport { Book } from './book';\n@Mark() export class Author { @Mark() favourite!: Book; }`,
    'orm/book.ts': `import { Genre, Mark } from './mark';\nimport { Author } from './author';\n@Mark() export class Book { @Mark() author!: Author; @Mark() genre!: Genre; id = 1; }`,
    'orm/a.test.ts': `
      import { Author } from './author';
      import { Book } from './book';
      test('metadata across a cycle, and assigned fields', () => {
        expect(Reflect.getMetadata('design:type', Author.prototype, 'favourite')).toBe(Book);
        expect(Reflect.getMetadata('design:type', Book.prototype, 'genre')).toBe(String);
        expect(Object.keys(new Book())).toEqual(['id']);
      });`,

    'old/tsconfig.json': {
      compilerOptions: { esModuleInterop: false, jsx: 'react-jsx', jsxImportSource: 'ui' },
    },
    'node_modules/callable/index.js': `module.exports = () => 'called';`,
    'node_modules/ui/jsx-runtime.js': `exports.jsx = (tag, props) => ({ tag, ...props });`,
    'old/a.test.tsx': `
      import * as callable from 'callable';
      test('no interop, and another JSX runtime', () => expect(<b id={callable()} />).toEqual({ tag: 'b', id: 'called' }));`,

    'my tests/cli.ts': `\uFEFF#!/usr/bin/env node\r\nexport const greet = (): string => 'real';\r\n`,
    'my tests/café.test.ts': [
      '\uFEFF// 日本語 🎉',
      `import { greet } from './cli';`,
      `jest.mock('./cli', () => ({ greet: () => '🌍' }));`,
      `test('as people save files', () => expect(greet() + jest.requireActual('./cli').greet()).toBe('🌍real'));`,
    ].join('\r\n'),
  });
  expectPasses(project.jest(['-i']), 5);
});

test('failures point at the source, and stop only the files that load them', () => {
  const run = new Project({
    'boom.ts': `interface Options {\n  loud: boolean;\n}\nexport const boom = (_: Options): never => { throw new Error('boom'); };`,
    'stack.test.ts': `import { boom } from './boom';\njest.mock('os', () => ({\n}));\ntest('throws', () => boom({ loud: true }));`,
    'broken.ts': `export const a = 1;\nexport const b = ;`,
    'syntax.test.ts': `import './broken';\ntest('never runs', () => {});`,
    'deep.ts': `export default ${'['.repeat(50_000)}${']'.repeat(50_000)};`,
    'deep.test.ts': `import './deep';\ntest('never runs', () => {});`,
    'fine.test.ts': `test('runs', () => expect(<number>1).toBe(1));`,
  }).jest(['-i']);
  expect([run.status, run.passed, run.failed]).toEqual([1, 1, 1]);
  expect(run.output).toContain('boom.ts:4:52');
  expect(run.output).toContain('stack.test.ts:4:22');
  expect(run.output).toMatch(/broken\.ts:2:18: Unexpected token[^]*> 2 \| export const b = ;/);
  expect(run.output).toContain('deep.ts nests too deeply');
});

test('inline snapshots are written in place', () => {
  const project = new Project({
    'name.ts': `export const name = 'real';`,
    'a.test.ts': `import { name } from './name';
      test('sum', () => { expect(<number>1 + 1).toMatchInlineSnapshot(); });
      jest.mock('./name', () => ({ name: 'mocked' }));
      test('name', () => { expect(name).toMatchInlineSnapshot(); });`,
    'b.test.tsx': `test('tag', () => { const tag = <b />; expect(tag.type as string).toMatchInlineSnapshot(); });`,
  });
  expectPasses(project.jest(['-i', '--ci=false']), 3);
  expect(project.read('a.test.ts')).toContain('1 + 1).toMatchInlineSnapshot(`2`)');
  expect(project.read('a.test.ts')).toContain('expect(name).toMatchInlineSnapshot(`"mocked"`)');
  expect(project.read('b.test.tsx')).toContain('toMatchInlineSnapshot(`"b"`)');
});

test('loading the parser and SWC keeps no sandbox alive', () => {
  const project = new Project({ 'a.test.tsx': `test('a', () => expect(<b />).toBeDefined());` });
  expectPasses(project.jest(['-i', '--detectLeaks']), 1);
});
