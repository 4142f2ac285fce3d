import fs from 'node:fs';
import path from 'node:path';
import { configWith, expectPasses, Project } from './project';

const copies = (body: (n: number) => string) =>
  Object.fromEntries([1, 2, 3].map((n) => [`t${n}.test.ts`, body(n)]));
const statsOf = (project: Project) =>
  project
    .read('stats.txt')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const isolated = {
  'node_modules/counter/index.js': 'let count = 0; exports.next = () => ++count;',
  'typed.ts': 'export const items: number[] = [];',
  ...copies(
    () => `
    import { getModuleCacheStats } from 'jest-slipstream';
    import { next } from 'counter';
    import { items } from './typed';
    test('nothing is left from another file', () => {
      expect([next(), items.push(1), (globalThis as any).leak, ([] as any).leak]).toEqual([1, 1, undefined, undefined]);
      (globalThis as any).leak = (Array.prototype as any).leak = 'yes';
      require('fs').appendFileSync('stats.txt', JSON.stringify(getModuleCacheStats()) + '\\n');
    });`,
  ),
};

test('later test files reuse code, never instances, and no sandbox is kept alive', () => {
  const project = new Project(isolated);
  expectPasses(project.jest(['-i', '--detectLeaks']), 3);
  const [, second, third] = statsOf(project);
  // The test file itself is the only new module.
  expect(third.misses - second.misses).toBe(1);
  expect(third.hits).toBeGreaterThan(second.hits + 10);
});

test('maxMB bounds the cache, and false turns it off', () => {
  const small = new Project({ ...isolated, ...configWith({ moduleCache: { maxMB: 0.2 } }) });
  expectPasses(small.jest(['-i']), 3);
  for (const { bytes } of statsOf(small)) expect(bytes).toBeLessThanOrEqual(0.2 * 2 ** 20);
  const off = new Project({ ...isolated, ...configWith({ moduleCache: false }) });
  expectPasses(off.jest(['-i']), 3);
  expect(statsOf(off)[2]).toEqual({ hits: 0, misses: 0, entries: 0, bytes: 0 });
});

test('a file rewritten during the run, at the same size and time, is read again', () => {
  const project = new Project(
    copies(
      (n) => `import fs from 'fs';
      test.each([${n}, ${n + 3}])('generated %d', (value) => {
        fs.writeFileSync(__dirname + '/generated.ts', 'export const n: number = ' + value);
        fs.utimesSync(__dirname + '/generated.ts', 1000, 1000);
        jest.resetModules();
        expect(require('./generated').n).toBe(value);
      });`,
    ),
  );
  expectPasses(project.jest(['-i']), 6);
});

test('a damaged cache file is a miss, and --clearCache removes ours', () => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', cacheDirectory: '<rootDir>/../cache' },
    'boom.ts': `interface A {}\nexport const boom = (): never => { throw new Error('boom'); };`,
    'a.test.ts': `import { boom } from './boom';
      test('mapped', () => { try { boom(); } catch (error: any) { expect(error.stack).toContain('boom.ts:2:42'); } });`,
  });
  const cache = project.path('../cache/slipstream');
  const damage = (change: (content: Buffer) => Buffer) => {
    const files = fs
      .readdirSync(cache, { recursive: true, encoding: 'utf8' })
      .map((name) => path.join(cache, name))
      .filter((file) => fs.statSync(file).isFile());
    expect(files.length).toBeGreaterThan(1);
    for (const file of files) fs.writeFileSync(file, change(fs.readFileSync(file)));
  };
  expectPasses(project.jest(), 1);
  damage((content) => content.subarray(0, content.length >> 1));
  expectPasses(project.jest(), 1);
  damage((content) => Buffer.from(content.toString('latin1').replace('new Error', 'new Wrong'), 'latin1'));
  expectPasses(project.jest(), 1);
  project.jest(['--clearCache']);
  expect(fs.existsSync(cache)).toBe(false);
});

test('a module is the same object to a test as under stock Jest', () => {
  const project = new Project({
    'stock.json': {},
    'child.js': `module.exports = { parent: module.parent.filename, main: require.main.filename, loaded: module.loaded, same: this === exports };`,
    'broken.js': `require('./gone');`,
    'a.test.js': `
      test('module and require', () => {
        expect(require('./child')).toEqual({ parent: __filename, main: __filename, loaded: false, same: true });
        expect(require.cache[require.resolve('./child')]).toMatchObject({ loaded: true, id: require.resolve('./child') });
        expect(module.children.map(({ id }) => id)).not.toContain(__filename);
        expect(module.paths).toEqual(require.resolve.paths('x').slice(0, module.paths.length));
        expect(() => require('./broken')).toThrow(/Require stack:\\s+broken.js\\s+a.test.js/);
      });`,
  });
  expectPasses(project.jest(['--config=stock.json']), 1);
  expectPasses(project.jest(), 1);
});

test('a finished test file leaves nothing behind that follows later promises', () => {
  const project = new Project(
    copies(
      () => `test('storages', async () => {
        await null;
        const resource = require('async_hooks').executionAsyncResource();
        const stores = Object.getOwnPropertySymbols(resource).filter((key) => key.description === 'kResourceStore');
        expect(stores.length).toBeLessThanOrEqual(1);
      });`,
    ),
  );
  expectPasses(project.jest(['-i']), 3);
});

test("a project's stand-in for chalk does not reach Jest's own modules", () => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', moduleNameMapper: { '^chalk$': '<rootDir>/chalk.ts' } },
    'chalk.ts': `export default 'stand-in' as string;`,
    'a.test.ts': `import chalk from 'chalk';
      test('both', () => expect(() => expect(chalk).toBe('other')).toThrow('Received: "stand-in"'));`,
  });
  expectPasses(project.jest(), 1);
});

test("a module's cached bytecode leaves V8 coverage and stack traces as they were", () => {
  const project = new Project({
    'large.ts': `export const used = (): Error => new Error();\nexport function unused() {\n  return '${'x'.repeat(8000)}';\n}`,
    'a.test.ts': `import { used } from './large'; test('a', () => expect(used().stack).toContain('large.ts:1:'));`,
  });
  const covered = () => {
    expectPasses(project.jest(['--coverage', '--coverageProvider=v8']), 1);
    return JSON.parse(project.read('coverage/coverage-final.json'))[project.path('large.ts')].s;
  };
  expect(covered()).toEqual({ 0: 1, 1: 1, 2: 0, 3: 0 });
  expectPasses(project.jest(), 1);
  expect(covered()).toEqual({ 0: 1, 1: 1, 2: 0, 3: 0 });
});

test("each test file gets its own copy of aria-query's tables, equal to Jest's", () => {
  const changes = `
    const { roles, elementRoles } = require('aria-query');
    test('is untouched', () => {
      const seen = [];
      roles.forEach((role, name) => seen.push([name, role]));
      expect([seen, [...roles]]).toStrictEqual([roles.entries(), roles.entries()]);
      expect(seen[0][1]).toBe(roles.get(seen[0][0]));
      expect(roles.get('button').mark).toBeUndefined();
      require('fs').writeFileSync(process.env.OUT, JSON.stringify([seen, elementRoles.entries()]));
      roles.get('button').mark = true;
    });`;
  const project = new Project({ 'stock.json': {}, 'a.test.js': changes, 'b.test.js': changes });
  expectPasses(project.jest(['-i'], { OUT: 'ours.out' }), 2);
  expectPasses(project.jest(['-i', '-c', 'stock.json'], { OUT: 'stock.out' }), 2);
  expect(project.read('ours.out')).toBe(project.read('stock.out'));
});

test('a large package outside the sandbox can call import() from a warm cache, however it spells the call', () => {
  const loaders = {
    direct: "module.exports = () => import('node:os');",
    quoted: `module.exports = new Function('return import("node:os")');`,
    silent: `module.exports = async () => ({ EOL: 'import("node:os")' });`,
  };
  const project = new Project({
    ...configWith({}, { globalSetup: './setup.cjs' }),
    ...Object.fromEntries(
      Object.entries(loaders).map(([name, text]) => [`node_modules/${name}/index.js`, text.padEnd(600_000)]),
    ),
    'setup.cjs': `module.exports = async () => {
      for (const name of ${JSON.stringify(Object.keys(loaders))}) console.log(JSON.stringify((await require(name)()).EOL.trim()));
    };`,
    'a.test.js': "test('runs', () => expect(1).toBe(1));",
  });
  for (const run of [project.jest(), project.jest()]) {
    expectPasses(run, 1);
    expect(run.output).toContain('""\n""\n"import(\\"node:os\\")"');
  }
});
