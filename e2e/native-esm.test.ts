import { expectPasses, Project } from './project';

const FLAG = { NODE_OPTIONS: '--experimental-vm-modules' };
/** Exports `add`, which calls the `log` that it imports from './host.js' with the sum. */
const WASM = 'AGFzbQEAAAABDAJgAX8Bf2ACf38BfwIRAQkuL2hvc3QuanMDbG9nAAADAgEBBwcBA2FkZAABCgsBCQAgACABahAACw==';

test("under Node's flag, a native module follows Jest's rules, and mocks and spies still work", () => {
  const project = new Project({
    'package.json': { name: 'app', type: 'module' },
    'jest.config.json': { preset: 'jest-slipstream', extensionsToTreatAsEsm: ['.ts'] },
    'node_modules/dual/package.json': { exports: { import: './index.mjs', require: './index.cjs' } },
    'node_modules/dual/index.mjs': `export default 'import';`,
    'node_modules/dual/index.cjs': `module.exports = 'require';`,
    'node_modules/loader/index.js': `exports.load = async () => (await import('dual')).default;`,
    'data.json': { size: 1 },
    'host.js': `export const log = (sum) => sum * 10;`,
    'by-name.js': `import { size } from './data.json' with { type: 'json' };`,
    'first.js': `export default function () {}`,
    'second.ts': `export default (() => {}) as () => void;`,
    'third.js': `export default class {}`,
    'one.js': `export const clash = 1;`,
    'two.js': `export const clash = 2;`,
    'both.js': `export * from './one.js'; export * from './two.js';`,
    'ambiguous.js': `import { clash } from './both.js';`,
    'settings.ts': `export const region = (): string => 'real';`,
    'label.ts': `import { region } from './settings.js'; export const label = () => region();`,
    'rules.test.ts': `
      import { createRequire } from 'node:module';
      import dual from 'dual';
      import { load } from 'loader';
      import first from './first.js';
      import second from './second.ts';
      import Third from './third.js';
      import { add } from './add.wasm';
      test('conditions', async () =>
        expect([dual, await load(), createRequire(import.meta.url)('dual')]).toEqual(['import', 'import', 'require']));
      test('scope', () => expect([typeof require, typeof __dirname, import.meta.main]).toEqual(['undefined', 'undefined', true]));
      test('resolve', () => {
        expect(import.meta.resolve('dual')).toMatch(/index\\.mjs$/);
        expect(() => import.meta.resolve('./absent.js')).toThrow('Cannot find module');
      });
      test('bindings', () => {
        expect(() => { dual = 1; }).toThrow(TypeError);
        expect([first.name, second.name, Third.name]).toEqual(['default', 'default', 'default']);
      });
      test('wasm', () => expect(add(1, 2)).toBe(30));
      test('JSON has only a default', () => expect(import('./by-name.js')).rejects.toThrow("export named 'size'"));
      test('stars', () => expect(import('./ambiguous.js')).rejects.toThrow('conflicting star exports'));
      test('one namespace', async () => expect(await import('dns')).toBe(await import('node:dns')));`,
    'hoisted.test.ts': `
      import { jest } from '@jest/globals';
      import { label } from './label.js';
      jest.mock('./settings.js', () => ({ region: () => 'mock' }));
      test('mock', () => expect(label()).toBe('mock'));`,
    'spy.test.ts': `
      import { jest } from '@jest/globals';
      import { label } from './label.js';
      import * as settings from './settings.js';
      test('spy', () => { jest.spyOn(settings, 'region').mockReturnValue('spy'); expect(label()).toBe('spy'); });`,
    'isolated.test.ts': `
      import { jest } from '@jest/globals';
      test.each(['north', 'south'])('%s', (name) => jest.isolateModulesAsync(async () => {
        jest.unstable_mockModule('./settings.js', async () => ({ region: () => name }));
        expect((await import('./label.js')).label()).toBe(name);
      }));
      test('a factory that lacks a name', async () => {
        jest.unstable_mockModule('./settings.js', async () => ({}));
        await expect(import('./label.js')).rejects.toThrow("does not provide an export named 'region'");
      });`,
  });
  project.node(['-e', `require('fs').writeFileSync('add.wasm', '${WASM}', 'base64')`]);
  expectPasses(project.jest(['-i'], FLAG), 13);
});

test("a native import asks a resolver's async hook", () => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', resolver: './lookup.cjs', testMatch: ['**/*.test.mjs'] },
    'lookup.cjs': `exports.async = async (name, options) => options.defaultResolver(name.replace('brand:', './'), options);`,
    'acme.mjs': `export { default } from 'brand:name.mjs';`,
    'name.mjs': `export default 'acme';`,
    'late.mjs': `export default 'late';`,
    'a.test.mjs': `import brand from 'brand:acme.mjs';
      const late = await import('brand:late.mjs');
      test('static and dynamic', () => expect([brand, late.default]).toEqual(['acme', 'late']));`,
  });
  expectPasses(project.jest(['-i'], FLAG), 1);
});

test('a test that a promise defines is refused, and a file that resets its modules runs once', () => {
  const run = new Project({
    'late.test.ts': `export {}; test('plain', () => {}); Promise.resolve().then(() => test('late', () => {}));`,
    'reset.test.js': `jest.resetModules(); test('once', () => {});`,
  }).jest(['-i']);
  expect(run.output).toMatch(/defined synchronously/);
  expect(run.output).toMatch(/PASS.*reset/);
  expect(run).toMatchObject({ status: 1, passed: 2 });
});

test('packages keep their text, follow transformIgnorePatterns, and load in globalSetup', () => {
  const project = new Project({
    'jest.config.json': {
      preset: 'jest-slipstream',
      globalSetup: './prepare.ts',
      transformIgnorePatterns: ['/node_modules/(?!kit/|widgets/)'],
    },
    'prepare.ts': `export default async () => {
      process.env.FOUND = (await import('free-port')).port + (await import('./own.mjs')).own;
    };`,
    'own.mjs': `export const own = await Promise.resolve('!');`,
    'node_modules/free-port/package.json': { type: 'module', exports: './index.js' },
    'node_modules/free-port/index.js': `export const port = await Promise.resolve('4100');`,
    'node_modules/offload/index.js': `exports.body = async () => (await import('node:path')).sep;`,
    'node_modules/kit/clock.js': `exports.now = () => 1;`,
    'node_modules/kit/index.js': `const { now } = require('./clock'); jest.mock('./clock', () => ({ now: () => 0 })); exports.start = now();`,
    'node_modules/compiled/index.js': `exports.__esModule = true; exports.default = 'default';`,
    'node_modules/widgets/package.json': { type: 'module', exports: './index.js' },
    'node_modules/widgets/index.js': `export { default } from 'compiled';`,
    'a.test.js': `
      test('globalSetup', () => expect(process.env.FOUND).toBe('4100!'));
      test('text', async () => {
        const { body } = require('offload');
        expect([String(body), await body()]).toEqual(["async () => (await import('node:path')).sep", require('path').sep]);
      });
      test('as project code', () => expect([require('kit').start, require('widgets').default]).toEqual([0, 'default']));`,
  });
  expectPasses(project.jest(['-i']), 3);
});
