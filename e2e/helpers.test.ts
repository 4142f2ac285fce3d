import path from 'node:path';
import { configWith, expectPasses, Project, root, type Files } from './project';

const HOSTILE = {
  resetMocks: true,
  restoreMocks: true,
  resetModules: true,
  fakeTimers: { enableGlobally: true },
};

const moduleMocks: Files = {
  'setup.ts': `
    import { interceptImport, virtualModule } from 'jest-slipstream';
    interceptImport('src/components', 'Button');
    interceptImport('', 'config.json');
    virtualModule('./src/generated', () => Object.freeze({ default: 'made', named: 1 }));`,
  'tsconfig.json': { compilerOptions: { esModuleInterop: true, paths: { '@/*': ['./src/*'] } } },
  'config.json': { secret: true },
  'src/components/Button.ts': `throw new Error('the real button ran');`,
  'src/service.ts': `throw new Error('the real service ran'); export default 1; export const run = 1; export * from './more.cjs';`,
  'src/more.cjs': `exports.stop = 1;`,
  'src/barrel.ts': `export * from './service';`,
  'src/format.ts': `export const format = () => 'real';`,
  'src/load.ts': `export const load = (name: string) => import(name);`,
  'src/mocks.test.ts': `
    import { createMock } from 'jest-slipstream';
    import made, { named } from './generated';
    import main, { run } from './service';
    import * as barrel from './barrel';
    const mock = createMock('service');
    test('interceptImport', async () => {
      expect([require('@/components/Button'), require('./components/Button.ts'), require('../config')]).toEqual([{}, {}, {}]);
    });
    test('virtualModule', () => expect([made, named]).toEqual(['made', 1]));
    test('createMock', async () => {
      expect(run()).toBeUndefined();
      mock.mockImplementation((n) => { mock.callCount++; return n + 1; });
      expect([main(1), barrel.run(2), barrel.stop(3), (await import('./service')).run(4)]).toEqual([2, 3, 4, 5]);
      expect(mock.callCount).toBe(5);
    });
    test('bad arguments', () => {
      const helpers = require('jest-slipstream');
      for (const name of ['', 42, 'x'.repeat(256)]) expect(() => helpers.createMock(name)).toThrow('createMock: name');
      expect(() => mock.mockImplementation(1)).toThrow('must be a function');
      expect(() => helpers.interceptImport('src', 'typo')).toThrow(/typo, where there is no module/);
      expect(() => helpers.virtualModule('a')).toThrow('factory');
      expect(() => helpers.cachedMock('./format', {})).toThrow('factory');
    });`,
  'src/tests/dynamic.test.ts': `
    import { dynamicImportMock, mockDynamicImports } from 'jest-slipstream';
    import { load } from '../load';
    test('sees an import() from before its first use', async () => {
      await load('./format');
      expect(dynamicImportMock.mock.calls).toEqual([['./format']]);
    });
    test('by name and by file', async () => {
      mockDynamicImports({ plain: { a: 1 }, './bad': new Error('no'), gone: undefined, '../format': { b: 2 } });
      expect([await load('./plain'), await load('@/format')]).toEqual([{ a: 1 }, { b: 2 }]);
      await expect(load('bad')).rejectsWith('no');
      await expect(load('gone')).rejectsWith('Module not mocked: gone');
      await expect(load('constructor')).rejectsWith('Module not mocked: constructor');
    });
    test('passthrough', async () => {
      mockDynamicImports({ other: {} }, { passthrough: true });
      expect((await load('./format')).format()).toBe('real');
      dynamicImportMock.mockResolvedValue('left');
      expect(await load('./format')).toBe('left');
    });
    test('reset', async () => {
      expect((await load('./format')).format()).toBe('real');
      expect(dynamicImportMock).toHaveBeenCalledTimes(1);
    });`,
};

const fetchAndWaiting = `
  const { mockFetch, retry, waitFor, TimeoutError } = require('jest-slipstream');
  const original = globalThis.fetch;
  describe('block', () => {
    beforeAll(() => mockFetch([{ url: '/a', delay: 5, response: { json: { list: [] } } }]));
    test.each([1, 2])('%d', async () => {
      expect(await (await fetch('/a')).json()).toStrictEqual({ list: [] });
      expect(fetch).toHaveFetched('/a');
    });
  });
  test('after', async () => {
    expect(globalThis.fetch).toBe(original);
    await expect(retry(() => Promise.reject('no'), 2, 1)).rejectsWithMessage('no');
    await expect(require('jest-slipstream').waitFor(() => new Promise(() => {}), 5)).toReject(TimeoutError);
  });`;
const inBothEnvironments: Files = {
  'node.test.js': fetchAndWaiting,
  'jsdom.test.js': `/** @jest-environment jsdom */${fetchAndWaiting}`,
};

test.each([
  ['setupFilesAfterEnv', {}],
  ['setupFiles', HOSTILE],
])('the helpers work from %s with %j', (key, config) => {
  const project = new Project({
    ...moduleMocks,
    ...inBothEnvironments,
    'jest.config.json': { preset: 'jest-slipstream', [key]: ['./setup.ts'], ...config },
  });
  expectPasses(project.jest(['--runInBand']), 14);
});

test('they work on stock Jest, with only the setup file', () => {
  const project = new Project({
    ...inBothEnvironments,
    'jest.config.json': { setupFilesAfterEnv: ['jest-slipstream/setup'], transform: {}, ...HOSTILE },
    'real.js': `exports.run = () => 'real';`,
    'mocks.test.js': `
      const { createMock, getModuleCacheStats } = require('jest-slipstream');
      createMock('real').mockImplementation(() => 'mocked');
      test('mocks', () => expect(require('./real').run()).toBe('mocked'));
      test('statistics', () => expect(getModuleCacheStats()).toEqual({ hits: 0, misses: 0, entries: 0, bytes: 0 }));`,
  });
  expectPasses(project.jest(['--runInBand']), 8);
});

test("the matchers survive automock, injectGlobals and jest-extended, and give way to the user's own", () => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', automock: true, injectGlobals: false },
    'a.test.js': `
      const { expect, jest, test } = require('@jest/globals');
      test('ours', async () => {
        expect.extend(jest.deepUnmock('jest-extended').requireActual('jest-extended'));
        await expect(Promise.reject(new RangeError())).not.toReject(TypeError);
      });
      test('their own', () => {
        const passes = () => ({ pass: true });
        expect.extend({ toReject: passes, resolvesWith: passes });
        expect(1).toReject();
        expect(1).resolvesWith(2);
      });`,
  });
  expectPasses(project.jest(), 2);
});

test('a missing await or an unmatched fetch fails its own test and names the line', () => {
  const project = new Project({
    'a.test.js': `const { mockFetch } = require('jest-slipstream');
      const slow = () => new Promise((resolve) => setTimeout(resolve, 50, 1));
      test('pending', () => { expect(slow()).resolvesWith(1); });
      test('pending behind resolves', () => { expect(slow()).resolves.with(2); });
      test('already failed', async () => { expect(Promise.resolve(1)).toReject(); await slow(); });
      test('swallowed', async () => { mockFetch([{ url: '/users' }]); await fetch('/typo').catch(() => {}); });
      test('passes', () => expect(slow()).resolvesWith(1));
      describe('concurrent', () => {
        test.concurrent('slow', () => expect(slow()).resolvesWith(1));
        test.concurrent('quick', async () => {});
      });`,
  });
  const { passed, failed, output } = project.jest();
  expect({ passed, failed }).toEqual({ passed: 3, failed: 4 });
  for (const line of [3, 4, 5, 6]) expect(output).toMatch(new RegExp(`> +${line} \\|`));
  expect(output).toContain('resolvesWith() was still pending');
  expect(output).toMatch(/no route matches GET \/typo\s+Routes:\s+GET \/users/);
});

function sharingProject(call: string, options = {}): Project {
  const body = `
    import { cachedMock } from 'jest-slipstream';
    import { work } from './heavy';
    ${call};
    test('clean', () => {
      expect([work(), work.mock.calls]).toEqual([undefined, [[]]]);
      work.mockReturnValue('left behind');
    });`;
  return new Project({
    ...configWith(options),
    'heavy.ts': `require('fs').appendFileSync(__dirname + '/loads.txt', 'x'); export const work = () => 'real';`,
    'first.test.ts': body,
    'second.test.ts': body,
  });
}

test.each([
  ['shareMocks', `jest.mock('./heavy')`, { shareMocks: true }],
  [
    'a factory',
    `cachedMock('./heavy', () => { jest.requireActual('./heavy'); return { work: jest.fn() }; })`,
    {},
  ],
])('%s builds a mock once for two files', (_, call, options) => {
  const project = sharingProject(call, options);
  expectPasses(project.jest(['--runInBand']), 2);
  expect(project.read('loads.txt')).toBe('x');
});

test('cachedMock builds once per run, and keeps no sandbox alive', () => {
  const project = sharingProject(`cachedMock('./heavy')`);
  expectPasses(project.jest(['--runInBand']), 2);
  expectPasses(project.jest(['--runInBand', '--detectLeaks']), 2);
  expect(project.read('loads.txt')).toBe('xx');
});

test('every file that shares a mock depends on the module behind it', () => {
  const project = sharingProject(`cachedMock('./heavy')`);
  project.write({
    'heavy.ts': `export * from './inner';`,
    'inner.ts': `export const work = () => 1;`,
    'other.test.ts': `test('unrelated', () => {});`,
  });
  expectPasses(project.jest(['--runInBand']), 3);
  project.write({ 'inner.ts': `export const renamed = () => 1;` });
  const affected = project.slipstream('affected', '--list').stdout.trim().split('\n');
  expect(affected.sort()).toEqual(['first.test.ts', 'second.test.ts']);
});

test('an ES module in plain Node imports the root by name, and loads no parser', () => {
  const project = new Project({
    'main.mjs': `
      import { createRequire } from 'node:module';
      import { createRequireCache, generateDependencyGraph, retry } from 'jest-slipstream';
      const loaded = Object.keys(createRequire(import.meta.url).cache).filter((file) => /oxc|swc|graph/.test(file));
      const found = createRequireCache().require('./package.json');
      console.log(JSON.stringify([await retry(async () => 1, 0), loaded, found, generateDependencyGraph({}, [])]));`,
  });
  expect(project.node(['main.mjs']).output.trim()).toBe(
    JSON.stringify([1, [], project.path('package.json'), {}]),
  );
});

test.each([
  ['@types/jest', ['jest', 'node'], ''],
  ['@jest/globals', ['node'], `import { expect } from '@jest/globals';`],
])('the types hold with %s', (_, types, imports) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'node16',
    types,
  };
  const project = new Project({
    'tsconfig.json': { compilerOptions },
    'types.ts': `${imports}
      import { createSpy, dynamicImportMock, mockFetch, TimeoutError, type ResolveModule } from 'jest-slipstream';
      type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
      type Deep = { a: { b: { c: { d: { e: { f: { g: { h: { i: { j: { k: 'deep' } } } } } } } } } } };
      type Modules = Deep & { lib: { fs: 'fs' }; 'lib/io': { read: 'read' }; pages: { 404: 'lost' }; run(): void; list: ['x'] };
      type Is<Path extends string, Expected, From extends string = ''> = Same<ResolveModule<Path, Modules, From>, Expected>;
      export const holds: true[] = [] as (
        | Is<'a/b/c/d/e/f/g/h/i/j/k', 'deep'> | Is<'./lib', { fs: 'fs' }> | Is<'lib/io/read', 'read'>
        | Is<'../fs', 'fs', 'lib/io'> | Is<'.', { read: 'read' }, 'lib/io'> | Is<'pages/404', 'lost'> | Is<'', Modules>
        | Is<'nope', never> | Is<'lib/fs/length', never> | Is<'run/name', never> | Is<'list/0', never> | Is<'../lib', never>
      )[];
      export async function use(error: TimeoutError) {
        const spy = createSpy((n: number) => String(n));
        // @ts-expect-error the spy keeps the parameter types
        spy('one');
        // @ts-expect-error a route needs a url
        mockFetch([{ method: 'GET' }]);
        mockFetch([{ url: (url) => url.endsWith('/'), response: { json: ({ body }) => body } }]);
        dynamicImportMock.mockResolvedValue({});
        expect(dynamicImportMock).toHaveBeenCalledWith('./a');
        expect(fetch).toHaveFetched('/a', { body: { a: 1 } });
        await expect(Promise.resolve(1)).resolves.with(1);
        await expect(Promise.reject(error)).not.toReject(TimeoutError);
        await expect(Promise.reject(error)).toReject((reason) => reason.code === 1);
        // @ts-expect-error it takes a string
        await expect(Promise.reject(error)).rejectsWithMessage(1);
      }`,
  });
  expect(project.node([path.join(root, 'node_modules', 'typescript', 'bin', 'tsc')])).toMatchObject({
    status: 0,
    output: '',
  });
});
