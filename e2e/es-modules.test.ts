import { expectPasses, Project } from './project';

const esm = (name: string, code: string, manifest: object = { exports: { import: './index.js' } }) => ({
  [`node_modules/${name}/package.json`]: { name, type: 'module', ...manifest },
  [`node_modules/${name}/index.js`]: code,
});

test('ES modules in packages load and can be mocked', () => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', transformIgnorePatterns: ['/node_modules/(?!other/)'] },
    ...esm(
      'sdk',
      `import compiled from 'compiled'; import dual from 'dual'; export default [compiled.default, dual, typeof require];`,
    ),
    ...esm('dual', `export default 'esm';`, { exports: { import: './index.js', require: './index.cjs' } }),
    'node_modules/dual/index.cjs': `exports.__esModule = true; exports.default = 'once, as require';`,
    'node_modules/compiled/index.js': `exports.__esModule = true; exports.default = 'as Node sees it';`,
    'node_modules/bridge/index.js': `exports.id = async () => (await import('nanoid')).nanoid(4);`,
    'node_modules/unmarked/index.js': `export const unmarked = true;`,
    'state.ts': 'export const state = { url: import.meta.url };',
    'a.test.ts': `
      import sdk from 'sdk';
      import { unmarked } from 'unmarked';
      import { state } from './state';
      test("Node's rules", () => expect([...sdk, unmarked]).toEqual(['as Node sees it', 'once, as require', 'undefined', true]));
      test('import() in CommonJS', async () => expect(await require('bridge').id()).toHaveLength(4));
      test('URLs', async () => {
        expect((await import(import.meta.resolve('./state.js'))).state).toBe(state);
        expect((await import('./state.ts?again')).state).toEqual({ url: state.url + '?again' });
        expect((await import('data:text/javascript,export default 7')).default).toBe(7);
      });`,
    'b.test.ts': `
      import { nanoid } from 'nanoid';
      jest.mock('nanoid');
      test('automock', () => expect([nanoid(), jest.isMockFunction(nanoid)]).toEqual([undefined, true]));`,
  });
  expectPasses(project.jest(['-i']), 4);
});

test('top-level await runs in the order that Node gives', () => {
  const step = (name: string, imports: string[], awaits = '') =>
    `${imports.map((file) => `import './${file}.js';`).join('')} log.push('${name}'); ${awaits && `await ${awaits}; log.push('${name} done');`}`;
  const project = new Project({
    'package.json': { name: 'app', type: 'module' },
    'log.js': 'globalThis.log = [];',
    'slow.js': step('slow', [], 'new Promise((resolve) => setTimeout(resolve, 20))'),
    'quick.js': step('quick', [], 'null'),
    'a.js': step('a', ['slow']),
    'b.js': step('b', ['slow', 'quick'], 'null'),
    'c.js': step('c', ['a', 'main']),
    'sync.js': step('sync', []),
    'main.js': step('main', ['log', 'a', 'b', 'c', 'sync']),
    'print.js': `import './main.js'; console.log(JSON.stringify(log));`,
    'a.test.js': `import './main.js'; test('order', () => expect(log).toEqual(JSON.parse(process.env.EXPECTED)));`,
  });
  expectPasses(project.jest([], { EXPECTED: project.node(['print.js']).stdout }), 1);
});

test('top-level await works with setup files, barrels, mocks and failures', () => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', setupFiles: ['./before.ts', './function.cjs'] },
    'before.ts': `(globalThis as any).ready = await Promise.resolve(['awaited']); export {};`,
    'function.cjs': `module.exports = async () => { await null; ready.push('called'); };`,
    'db.ts': `const name = await Promise.resolve('db'); export const query = () => name;`,
    'index.ts': `export * from './db';`,
    'failing.ts': `await Promise.reject(new Error('no connection')); export {};`,
    'uses-failing.ts': `import './failing'; throw new Error('ran anyway');`,
    'a.test.ts': `import { query } from './index';
      test('ready', () => expect([query(), ready]).toEqual(['db', ['awaited', 'called']]));
      test.each([1, 2])('a failure reaches importer %d', () => expect(import('./uses-failing')).rejects.toThrow('no connection'));`,
    'b.test.ts': `test('require', () => expect(() => require('./index')).toThrow(/db\\.ts uses top-level await/));`,
    'c.test.ts': `import { query } from './db'; jest.mock('./db'); test('automock', () => expect(jest.isMockFunction(query)).toBe(true));`,
  });
  expectPasses(project.jest(['-i']), 5);
});

test('a suite written for native ESM passes with the flag and without', () => {
  const project = new Project({
    'package.json': { name: 'app', type: 'module' },
    'jest.config.json': {
      preset: 'jest-slipstream',
      extensionsToTreatAsEsm: ['.ts', '.greeting'],
      transform: { '\\.greeting$': './async-only.js' },
    },
    'async-only.js': `export default { processAsync: async (text) => ({ code: 'export default ' + JSON.stringify(text) }) };`,
    'hello.greeting': 'hello',
    'host.cjs': `exports.platform = require('os').platform;`,
    'report.ts': `import { hostname } from 'node:os'; import text from './hello.greeting'; export const report = () => text + hostname();`,
    'a.test.ts': `
      import { jest } from '@jest/globals';
      jest.unstable_mockModule('os', async () => ({ hostname: () => ' fake' }));
      const { report } = await import('./report.js');
      test('import gets the mock', () => expect(report()).toBe('hello fake'));
      test('require does not', async () => expect((await import('./host.cjs')).platform()).toBe(process.platform));`,
  });
  expectPasses(project.jest(), 2);
  expectPasses(project.jest([], { NODE_OPTIONS: '--experimental-vm-modules' }), 2);
});
