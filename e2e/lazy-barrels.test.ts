import fs from 'node:fs';
import { configWith, expectPasses, Project } from './project';

const LOADED = `const loaded = (part: string) => Object.keys(require.cache).filter((file) => file.includes(part)).map((file) => require('path').basename(file));`;

const library = {
  'lib/index.ts': `export * from './forms'; export { default as Chart } from './chart'; export * as icons from './icons'; export * from './noisy';`,
  'lib/forms/index.ts': `export * from './button'; export * from './input';`,
  'lib/forms/button.ts': `export const Button = () => 'button'; export const SIZE = 1;`,
  'lib/forms/input.ts': `import { name } from '../../name'; export const label = () => name;`,
  'lib/chart.ts': `export default function Chart() { return 'chart'; }`,
  'lib/icons.ts': `export const star = '*';`,
  'lib/noisy.ts': `export const mode = process.env.MODE;`,
  'name.ts': `export const name = 'real';`,
};

test('only what a test uses runs, in the world as it was at import', () => {
  const project = new Project({
    ...library,
    'used.test.ts': `import * as lib from './lib'; ${LOADED}
      test('skipped', () => expect([lib.Button(), loaded(require('path').join('app', 'lib')).sort()]).toEqual(['button', ['button.ts', 'index.ts', 'index.ts', 'noisy.ts']]));
      test('complete', () => expect({ ...lib }).toEqual({ Button: lib.Button, SIZE: 1, label: lib.label, Chart: lib.Chart, icons: { star: '*' }, mode: undefined }));
      test('replaceable', () => {
        const replaced = jest.replaceProperty(lib as any, 'SIZE', 2);
        expect(lib.SIZE).toBe(2);
        replaced.restore();
        expect(lib.SIZE).toBe(1);
      });`,
    'late.test.ts': `import * as lib from './lib';
      test('a later mock does not reach a waiting module', () => {
        jest.doMock('./name', () => ({ name: 'fake' }));
        expect(require('./lib/forms/input').label()).toBe('real');
        jest.resetModules();
        expect([lib.Chart === require('./lib/chart').default, require('./lib').label()]).toEqual([false, 'fake']);
      });`,
    'packages.test.ts': `import { addDays } from 'date-fns'; import { chunk } from 'lodash-es'; import { of } from 'rxjs'; ${LOADED}
      test('a few files of hundreds', () => {
        expect([addDays(new Date(0), 1).getTime(), chunk([1, 2], 1), typeof of(1).pipe]).toEqual([864e5, [[1], [2]], 'function']);
        for (const name of ['date-fns', 'lodash-es', 'rxjs']) expect(loaded(name).length).toBeLessThan(80);
      });`,
  });
  expectPasses(project.jest(['-i']), 5);
});

test.each([
  ['all', []],
  [false, ['chart.ts', 'noisy.ts']],
])('lazyBarrels: %j', (lazyBarrels, expected) => {
  const project = new Project({
    ...library,
    ...configWith({ lazyBarrels }),
    'a.test.ts': `import './lib'; ${LOADED} test('loaded', () => expect([...loaded('chart'), ...loaded('noisy')]).toEqual(${JSON.stringify(expected)}));`,
  });
  expectPasses(project.jest(), 1);
});

test('a module behind a barrel that cannot load still fails the test', () => {
  const faults = {
    missing: `import { a } from './gone'; export const f = () => a;`,
    syntax: 'export const a = ;',
    early: 'export let a; let a;',
  };
  const files = Object.entries(faults).flatMap(([name, code]) => [
    [`${name}/index.ts`, `export * from './broken';`],
    [`${name}/broken.ts`, code],
    [`${name}.test.ts`, `import './${name}'; test('never runs', () => {});`],
  ]);
  const run = new Project(Object.fromEntries(files)).jest(['-i']);
  expect([run.passed, run.output]).toEqual([0, expect.stringContaining('3 failed, 3 total')]);
});

test('a barrel of 10,000 exports loads', () => {
  const names = Array.from({ length: 10_000 }, (_, index) => `n${index}`);
  const project = new Project({
    'values.ts': names.map((name, index) => `export const ${name} = ${index};`).join('\n'),
    'index.ts': names.map((name) => `export { ${name} } from './values';`).join('\n'),
    'a.test.ts': `import * as all from './index'; test('all', () => expect([Object.keys(all).length, all.n9999]).toEqual([10000, 9999]));`,
  });
  expectPasses(project.jest(), 1);
});

test('an import chain loads as deep as under stock Jest', () => {
  const LENGTH = 2500;
  const links = Array.from({ length: LENGTH }, (_, index) => [
    [`cjs/m${index}.js`, `globalThis.depth = ${index}; require('./m${index + 1}');`],
    [`esm/m${index}.ts`, `globalThis.depth = ${index}; import './m${index + 1}';`],
  ]);
  const project = new Project({
    ...Object.fromEntries(links.flat()),
    'stock.json': { transform: {} },
    'a.test.js': `test('depth', () => {
      try { require('./' + process.env.CHAIN + '/m0'); } catch {}
      require('fs').writeFileSync('depth.txt', String(depth));
    });`,
  });
  const depth = (CHAIN: string, ...args: string[]) => {
    expectPasses(project.jest(args, { CHAIN }), 1);
    return Number(project.read('depth.txt'));
  };
  const stock = depth('cjs', '--config=stock.json');
  expect(stock).toBeGreaterThan(100);
  expect(Math.min(depth('cjs'), depth('esm'))).toBeGreaterThanOrEqual(stock);
});

test('a module with effects leaves a waiting one alone until it reads from it', () => {
  const project = new Project({
    'lib/index.ts': `export * from './count'; export * from './noisy';`,
    'lib/count.ts': `export let count = 0; export function bump() { count++; }`,
    'lib/noisy.ts': `import { bump, count } from './count'; export const mode = process.env.MODE;
      export const twice = () => { bump(); bump(); return count; };`,
    'a.test.ts': `import { twice } from './lib'; ${LOADED}
      test('live, and open to spies', () => {
        expect([loaded('count.ts'), twice(), loaded('count.ts')]).toEqual([[], 2, ['count.ts']]);
        jest.spyOn(require('./lib/count'), 'bump').mockImplementation(() => {});
        expect(twice()).toBe(2);
      });`,
  });
  expectPasses(project.jest(), 1);
});

test.each([
  ['fs', `fs.writeFileSync(file, text)`],
  ['fs/promises', `await fs.promises.writeFile(file, text)`],
  [
    'a process',
    `require('child_process').execFileSync(process.execPath, ['-e', 'fs.writeFileSync(...process.argv.slice(1))', file, text])`,
  ],
])('a waiting module and a package that a test rewrites through %s are read again', (_, write) => {
  const testFile = `import fs from 'fs'; import * as lib from './lib'; import { turn } from 'turns';
    const write = async (file: string, text: string) => { ${write}; };
    test('sees the last edit', async () => {
      expect([Object.keys(lib), turn]).toEqual([['v' + turn], Number(fs.readFileSync('turn.txt', 'utf8'))]);
      await write('turn.txt', String(turn + 1));
      await write('lib/value.ts', 'export const v' + (turn + 1) + ' = 0;');
      await write('node_modules/turns/index.js', 'exports.turn = ' + (turn + 1));
    });`;
  const project = new Project({
    'turn.txt': '0',
    'lib/index.ts': `export * from './value';`,
    'lib/value.ts': 'export const v0 = 0;',
    'node_modules/turns/index.js': 'exports.turn = 0',
    'a.test.ts': testFile,
    'b.test.ts': testFile,
    'c.test.ts': testFile,
  });
  expectPasses(project.jest(['-i']), 3);
});

test('facts from an earlier run do not outlive an edit that keeps the size and the time', async () => {
  const project = new Project({
    'lib/index.ts': `export * from './value';`,
    'lib/value.ts': 'export const a = 0;',
    'a.test.ts': `import * as lib from './lib'; test('names', () => expect(Object.keys(lib)).toEqual([process.env.NAME]));`,
  });
  const backdate = () => fs.utimesSync(project.path('lib/value.ts'), 1000, 1000);
  backdate();
  // Only a file that has been still for a tick of the coarsest clock is trusted by its stamp.
  await new Promise((resolve) => setTimeout(resolve, 2200));
  expectPasses(project.jest([], { NAME: 'a' }), 1);
  project.write({ 'lib/value.ts': 'export const b = 0;' });
  backdate();
  expectPasses(project.jest([], { NAME: 'b' }), 1);
});

test("a late load is out of reach of the test's spies on built-ins, also when it has to compile", () => {
  const loader = (edit: number) =>
    `import fs from 'fs'; export const load = () => [fs.readFileSync('any', 'utf8'), __dirname]; // ${edit}`;
  const project = new Project({
    'lib/index.ts': `export * from './loader';`,
    'lib/loader.ts': loader(1),
    'a.test.ts': `import fs from 'fs'; import path from 'path'; import crypto from 'crypto'; import { load } from './lib';
      test('one read', () => {
        const folder = path.join(__dirname, 'lib');
        const spies = [jest.spyOn(fs, 'readFileSync').mockReturnValue('{'), jest.spyOn(path, 'dirname').mockReturnValue('/'),
          jest.spyOn(crypto, 'createHash').mockReturnValue({}), jest.spyOn(Buffer, 'from').mockReturnValue('')];
        const result = load();
        const calls = spies.map((spy) => spy.mock.calls.length);
        jest.restoreAllMocks();
        expect([result, calls]).toEqual([['{', folder], [1, 0, 0, 0]]);
      });`,
  });
  expectPasses(project.jest(), 1);
  project.write({ 'lib/loader.ts': loader(2) });
  expectPasses(project.jest(), 1);
});

test('a package that is only vouched for takes its globals as they were when it was imported', () => {
  const project = new Project({
    'node_modules/clock/package.json': {
      name: 'clock',
      type: 'module',
      main: 'index.js',
      sideEffects: false,
    },
    'node_modules/clock/index.js': `export * from './taken.js';`,
    'node_modules/clock/taken.js': `import fs from 'fs';
      globalThis.hasRun = true;
      export const taken = [setTimeout, Date.now, process.env.NODE_ENV, fs.existsSync];`,
    'a.test.ts': `import fs from 'fs';
      test('late', () => {
        const exists = jest.spyOn(fs, 'existsSync');
        const atImport = [setTimeout, Date.now, 'test', exists];
        const clock = require('clock');
        exists.mockRestore();
        jest.useFakeTimers();
        process.env.NODE_ENV = 'production';
        expect(globalThis.hasRun).toBeUndefined();
        expect(clock.taken).toEqual(atImport);
        expect([setTimeout.clock, process.env.NODE_ENV]).toEqual([expect.anything(), 'production']);
        expect(jest.isMockFunction(fs.existsSync)).toBe(false);
      });`,
  });
  expectPasses(project.jest(), 1);
});

test('a waiting module runs before its file is removed or hidden', () => {
  const project = new Project({
    ...library,
    'removed.test.ts': `import fs from 'fs';
      test('generated code', () => {
        fs.cpSync('lib/forms', 'generated/forms', { recursive: true });
        const forms = require('./generated/forms');
        fs.rmSync('generated', { recursive: true });
        expect([forms.Button(), forms.label()]).toEqual(['button', 'real']);
      });`,
    'hidden.test.ts': `import * as lib from './lib'; import mock from 'mock-fs';
      test('mock-fs', () => {
        mock({});
        try { expect([lib.Button(), lib.Chart()]).toEqual(['button', 'chart']); } finally { mock.restore(); }
      });`,
  });
  expectPasses(project.jest(['-i']), 2);
});

test('waiting modules do not keep alive a registry that was reset', () => {
  const project = new Project({
    ...library,
    'a.test.ts': `test('collected', async () => {
        // What the test module requires before this stays among its children.
        jest.resetModules();
        const first = new WeakRef(require('./lib').icons);
        jest.resetModules();
        require('./lib');
        await new Promise((resolve) => setTimeout(resolve, 10));
        gc();
        expect(first.deref()).toBeUndefined();
      });`,
  });
  expectPasses(project.jest(['-i'], { NODE_OPTIONS: '--expose-gc' }), 1);
});
