import { expectPasses, Project } from './project';

const SUITE = {
  'mailer.ts': `export const send = (to: string): string => 'sent to ' + to;`,
  'signup.ts': `import { send } from './mailer';\nexport const signUp = (to: string) => send(to);`,
  'player.ts': `export default class Player { play() { return 'sound'; } }`,
  'math/add.ts': `export function add(a: number, b: number) { return a + b; }
    export const rate = () => 2;
    export const convert = (amount: number) => amount * rate();
    export let version = 1;
    export const bump = () => { version++; };`,
  'math/index.ts': `export * from './add';\nexport { add as plus } from './add';`,
  'total.ts': `import { readFileSync } from 'fs';
    import { add, plus } from './math';
    export const total = () => [add(1, 2), plus(1, 2)];
    export const load = () => readFileSync('/no/such/file', 'utf8');`,

  'hoisting.test.ts': `
    import Player from './player';
    import { signUp } from './signup';
    import { expect, jest as mocks, test } from '@jest/globals';
    const mockSend = mocks.fn().mockReturnValue('fake');
    mocks.mock('./mailer', () => ({ send: mockSend })).mock('./player');
    test('a factory reads a variable at once', () => expect(signUp('a')).toBe('fake'));
    test('an automock', () => expect(new Player().play()).toBeUndefined());`,
  'spies.test.ts': `
    import * as fs from 'fs';
    import * as barrel from './math';
    import * as math from './math/add';
    import { load, total } from './total';
    afterEach(() => { jest.restoreAllMocks(); expect(total()).toEqual([3, 3]); });
    test('at the source', () => { jest.spyOn(math, 'add').mockReturnValue(0); expect(total()).toEqual([0, 0]); });
    test('on the barrel', () => { jest.spyOn(barrel, 'plus').mockReturnValue(0); expect(total()).toEqual([3, 0]); });
    test('within a module', () => { jest.spyOn(math, 'rate').mockReturnValue(10); expect(math.convert(3)).toBe(30); });
    test('replaceProperty', () => { jest.replaceProperty(math, 'version', 7); expect(barrel.version).toBe(7); });
    test('on a built-in', () => { jest.spyOn(fs, 'readFileSync').mockReturnValueOnce('fake'); expect(load()).toBe('fake'); });`,
  'registry.test.ts': `
    import { bump, version } from './math';
    test('live bindings, resets and doMock', async () => {
      bump();
      expect([version, (await import('./math/add')).version]).toEqual([2, 2]);
      jest.resetModules();
      jest.doMock('./math/add', () => ({ version: 99 }));
      expect((await import('./math/add')).version).toBe(99);
    });`,
};

test('mocks and spies in a CommonJS project', () => expectPasses(new Project(SUITE).jest(['-i']), 8));

test("what Jest loads in the middle of a test is out of reach of that test's spies", () => {
  const project = new Project({
    'data.json': { a: 1 },
    'a.test.ts': `import fs from 'fs';
      beforeEach(() => void jest.spyOn(fs, 'readFileSync').mockImplementation(() => { throw new Error('no disk'); }));
      afterEach(() => jest.restoreAllMocks());
      test('for a stack', () => expect(() => fs.readFileSync('a')).toThrow('no disk'));
      test('for JSON', () => expect(require('./data.json')).toEqual({ a: 1 }));`,
  });
  expectPasses(project.jest(), 2);
  expectPasses(project.jest(), 2);
});

test.each([
  ['the preset', { preset: 'jest-slipstream' }],
  [
    'the hooks alone',
    { resolver: 'jest-slipstream/resolver', transform: { '\\.ts$': 'jest-slipstream/transformer' } },
  ],
])('a module loads while a test stubs path, under %s', (_, config) => {
  const project = new Project({
    'jest.config.json': config,
    'app/tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'app/index.ts': `export { folder } from '@/folder';`,
    'app/src/folder.ts': `export const folder = __dirname;`,
    'a.test.ts': `import path from 'path';
      test('loads', () => {
        const spies = ['dirname', 'extname', 'join'].map((name) => jest.spyOn(path, name).mockReturnValue('/stub'));
        const { folder } = require('./app');
        const calls = spies.flatMap((spy) => spy.mock.calls);
        jest.restoreAllMocks();
        expect([folder, calls]).toEqual([path.join(__dirname, 'app', 'src'), []]);
      });`,
  });
  expectPasses(project.jest(), 1);
});

test('in a "type": "module" project, with coverage', () => {
  expectPasses(new Project({ ...SUITE, 'package.json': { type: 'module' } }).jest(['-i', '--coverage']), 8);
});

test('with the transformer alone', () => {
  const config = { transform: { '\\.ts$': 'jest-slipstream/transformer' } };
  expectPasses(new Project({ ...SUITE, 'jest.config.json': config }).jest(['-i']), 8);
});

test('a factory for a missing package is virtual, in its own file; a missing path fails', () => {
  const run = new Project({
    'client.ts': `import { getConfig } from 'config-loader';\nexport const url = () => getConfig().url;`,
    'a.test.ts': `import { url } from './client';
      jest.mock('config-loader', () => ({ getConfig: () => ({ url: 'fake' }) }));
      test('virtual', () => expect(url()).toBe('fake'));`,
    'b.test.ts': `test('gone', () => expect(() => require('./client')).toThrow("Cannot find module 'config-loader'"));`,
    'c.test.ts': `jest.mock('./clietn', () => ({}));\ntest('never runs', () => {});`,
  }).jest(['-i']);
  expect([run.status, run.passed]).toEqual([1, 2]);
  expect(run.output).toContain("Cannot find module './clietn'");
});

test('a built-in that has been loaded can still be mocked, and `process` follows the global', () => {
  const project = new Project({
    'a.test.js': `test.each(['os', 'node:url'])('%s', (name) => {
        const real = require(name);
        jest.doMock(name, () => 'fake');
        expect([require(name), require('path').sep]).toEqual(['fake', jest.requireActual('path').sep]);
        jest.dontMock(name);
        expect(require(name)).toBe(real);
      });
      test('process', () => {
        const real = require('process');
        globalThis.process = { ...real };
        const isReplaced = require('process') !== real;
        globalThis.process = real;
        expect(isReplaced).toBe(true);
      });`,
  });
  expectPasses(project.jest(), 3);
});
