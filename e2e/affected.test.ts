import fs from 'node:fs';
import { expectPasses, Project, type Files } from './project';

function affected(project: Project, ...args: string[]): string[] {
  const run = project.slipstream('affected', '--list', ...args);
  if (run.status !== 0) throw new Error(run.output);
  return run.stdout.split('\n').filter(Boolean);
}

const testsNamed = (...names: string[]) => names.map((name) => `${name}.test.ts`).sort();
const append = (project: Project, name: string, text = '\n// edit\n') =>
  fs.appendFileSync(project.path(name), text);
const testOf = (body: string, head = '') =>
  `import fs from 'node:fs';\n${head}\ntest('it', async () => { ${body} });`;

/** Each test file, the files that it needs, and the change that must select it and no other. */
type Cases = Record<string, { test: string; files?: Files; change(project: Project): void }>;

function checkCases(cases: Cases, args: string[], shared: Files = {}): void {
  const names = Object.keys(cases);
  const project = new Project({ ...shared, 'bystander.test.ts': testOf('expect(1).toBe(1);') });
  for (const [name, { test, files }] of Object.entries(cases))
    project.write({ [`${name}.test.ts`]: test, ...files });
  expectPasses(project.jest(args), names.length + 1);
  expect(affected(project)).toEqual([]);

  // In halves, so that a change that selects another case's test is caught.
  const half = names.filter((_, index) => index % 2 === 0);
  for (const name of half) cases[name].change(project);
  expect(affected(project)).toEqual(testsNamed(...half));
  for (const name of names) if (!half.includes(name)) cases[name].change(project);
  expect(affected(project)).toEqual(testsNamed(...names));
}

test('sees every way to read a file or folder, from workers too', () => {
  const reads = (name: string, body: string, head = '') => ({
    test: testOf(body.replaceAll('FILE', `'data/${name}.txt'`), head),
    files: { [`data/${name}.txt`]: 'text' },
    change: (project: Project) => append(project, `data/${name}.txt`),
  });
  const lists = (name: string, body: string) => ({
    test: testOf(body.replaceAll('FOLDER', `'${name}'`)),
    files: { [`${name}/deep/one.txt`]: '' },
    change: (project: Project) => project.write({ [`${name}/${name === 'tree' ? 'deep/' : ''}two.txt`]: '' }),
  });
  const probes = (name: string, body: string) => ({
    test: testOf(body.replaceAll('FILE', `'data/${name}.flag'`), "import { promisify } from 'node:util';"),
    change: (project: Project) => project.write({ [`data/${name}.flag`]: '' }),
  });
  checkCases(
    {
      sync: reads('sync', 'fs.readFileSync(FILE);'),
      callback: reads('callback', 'await new Promise((done) => fs.readFile(FILE, done));'),
      promise: reads('promise', 'await readFile(FILE);', "import { readFile } from 'fs/promises';"),
      handle: reads('handle', 'await (await fs.promises.open(FILE)).close();'),
      stream: reads('stream', 'for await (const chunk of fs.createReadStream(FILE)) void chunk;'),
      url: reads('url', "fs.readFileSync(require('node:url').pathToFileURL(FILE));"),
      buffer: reads('buffer', 'fs.readFileSync(Buffer.from(FILE));'),
      size: reads('size', 'fs.statSync(FILE);'),
      graceful: reads('graceful', "require('graceful-fs').readFileSync(FILE, 'utf8');"),
      copied: reads(
        'copied',
        "const to = fs.mkdtempSync('copy-'); fs.cpSync(FILE, to + '/a'); fs.rmSync(to, { recursive: true });",
      ),
      listing: lists('listing', 'fs.readdirSync(FOLDER);'),
      opendir: lists('opendir', 'for await (const entry of await fs.promises.opendir(FOLDER)) void entry;'),
      tree: lists('tree', 'await fs.promises.readdir(FOLDER, { recursive: true });'),
      exists: probes('exists', 'expect(fs.existsSync(FILE)).toBe(false);'),
      promisified: probes('promisified', 'expect(await promisify(fs.exists)(FILE)).toBe(false);'),
      native: probes('native', 'expect(() => fs.realpathSync.native(FILE)).toThrow();'),
    },
    ['--maxWorkers=2'],
  );
});

test('sees modules, mocks, packages and snapshots, and what would now win resolution', () => {
  const one = 'export const value = 1;';
  const imports = (specifier: string, head = '') =>
    testOf('void value;', `import { value } from '${specifier}';\n${head}`);
  const adds = (name: string) => (project: Project) => project.write({ [name]: 'exports.value = 1;' });
  const installed = (name: string) => ({
    [`node_modules/${name}/package.json`]: { name, version: '1.0.0' },
    [`node_modules/${name}/index.js`]: 'exports.value = 1;',
  });
  checkCases(
    {
      computed: {
        test: testOf("require('./src/' + 'computed');"),
        files: { 'src/computed.ts': one },
        change: (project) => append(project, 'src/computed.ts'),
      },
      json: {
        test: imports('./src/data.json'),
        files: { 'src/data.json': { value: 1 } },
        change: (project) => project.write({ 'src/data.json': { value: 2 } }),
      },
      marked: {
        test: imports('./src/é t'),
        files: { 'src/é t.ts': `\uFEFF${one}\r\n` },
        change: (project) => fs.rmSync(project.path('src/é t.ts')),
      },
      extension: {
        test: imports('./src/extension'),
        files: { 'src/extension.ts': one },
        change: adds('src/extension.js'),
      },
      folder: {
        test: imports('./src/folder'),
        files: { 'src/folder/index.ts': one },
        change: adds('src/folder.ts'),
      },
      twin: { test: imports('./src/twin.js'), files: { 'src/twin.ts': one }, change: adds('src/twin.js') },
      alias: { test: imports('@/alias'), files: { 'second/alias.ts': one }, change: adds('first/alias.ts') },
      mapped: { test: imports('~/mapped'), files: { 'src/mapped.ts': one }, change: adds('src/mapped.js') },
      optional: {
        test: testOf("expect(() => require('./extras/optional')).toThrow();"),
        change: adds('extras/optional.ts'),
      },
      thrower: {
        test: testOf("expect(() => require('./src/thrower')).toThrow();"),
        files: { 'src/thrower.ts': 'throw new Error();' },
        change: (project) => project.write({ 'src/thrower.ts': one }),
      },
      automock: {
        test: imports('./src/automock', "jest.mock('./src/automock');"),
        files: { 'src/automock.ts': one },
        change: adds('src/__mocks__/automock.ts'),
      },
      neverImported: {
        test: testOf('', "jest.mock('./src/never', () => ({}));"),
        files: { 'src/never.ts': one },
        change: (project) => fs.rmSync(project.path('src/never.ts')),
      },
      builtIn: { test: testOf("require('os');", "jest.mock('os');"), change: adds('__mocks__/os.js') },
      rootMock: {
        test: imports('shadowed'),
        files: installed('shadowed'),
        change: adds('__mocks__/shadowed.js'),
      },
      patched: {
        test: imports('patched'),
        files: installed('patched'),
        change: (project) => append(project, 'node_modules/patched/index.js'),
      },
      upgraded: {
        test: imports('upgraded'),
        files: installed('upgraded'),
        change: (project) => project.write({ 'node_modules/upgraded/package.json': { version: '2.0.0' } }),
      },
      nearerTsconfig: {
        test: imports('./nested/value'),
        files: { 'nested/value.ts': one },
        change: (project) => project.write({ 'nested/tsconfig.json': {} }),
      },
      environment: {
        test: `/** @jest-environment ./tools/environment.js */\n${testOf('')}`,
        files: {
          'tools/environment.js':
            "require('./helper'); module.exports = require('jest-environment-node').TestEnvironment;",
          'tools/helper.js': '',
        },
        change: (project) => append(project, 'tools/helper.js'),
      },
      snapshot: {
        test: testOf('expect(1).toMatchSnapshot();'),
        change: (project) => append(project, '__snapshots__/snapshot.test.ts.snap'),
      },
    },
    ['-i', '--ci=false'],
    {
      'jest.config.json': { preset: 'jest-slipstream', moduleNameMapper: { '^~/(.*)$': '<rootDir>/src/$1' } },
      'tsconfig.json': {
        compilerOptions: { esModuleInterop: true, paths: { '@/*': ['./first/*', './second/*'] } },
      },
    },
  );
});

test('sees every way to load a module', () => {
  const loads = (
    name: string,
    body: string,
    head = '',
    extension = '.ts',
    text = 'export const value = 1;',
  ) => ({
    test: testOf(
      body.replaceAll('FILE', `'./src/${name}${extension}'`),
      head.replaceAll('FILE', `'./src/${name}${extension}'`),
    ),
    files: { [`src/${name}${extension}`]: text },
    change: (project: Project) => append(project, `src/${name}${extension}`, '\n'),
  });
  const manualMock = (name: string, extension: string, text: string) => ({
    test: testOf(`require('./src/${name}${extension}');`, `jest.mock('./src/${name}${extension}');`),
    files: { [`src/${name}${extension}`]: text, [`src/__mocks__/${name}${extension}`]: text },
    change: (project: Project) => append(project, `src/__mocks__/${name}${extension}`, '\n'),
  });
  const createRequire = "require('node:module').createRequire(__filename)";
  checkCases(
    {
      actual: loads('actual', 'jest.requireActual(FILE);'),
      actualJson: loads('actualJson', 'jest.requireActual(FILE);', '', '.json', '{}'),
      automock: loads('automock', 'require(FILE);', 'jest.mock(FILE);'),
      automockJson: loads('automockJson', 'jest.createMockFromModule(FILE);', '', '.json', '{}'),
      isolated: loads('isolated', 'jest.isolateModules(() => require(FILE));'),
      dynamic: loads('dynamic', 'await import(FILE);'),
      created: loads('created', `${createRequire}(FILE);`),
      asset: loads('asset', 'require(FILE);', '', '.module.css', '.a {}'),
      awaits: loads('awaits', '', 'import FILE;', '.mjs', 'await 1; export {};'),
      manual: manualMock('manual', '.ts', 'export {};'),
      manualJson: manualMock('manualJson', '.json', '{}'),
      resolved: {
        ...loads('resolved', 'require.resolve(FILE);'),
        change: (project) => fs.rmSync(project.path('src/resolved.ts')),
      },
      actualShadowed: {
        ...loads('shadowed', "jest.requireActual('./src/shadowed');"),
        change: (project) => project.write({ 'src/shadowed.js': '' }),
      },
      requireMock: {
        ...loads('requireMock', 'jest.requireMock(FILE);'),
        change: (project) => project.write({ 'src/__mocks__/requireMock.ts': '' }),
      },
    },
    ['-i'],
  );
});

test('always selects what failed, ran in part, was edited as it ran or cannot be followed, and nothing else', () => {
  const temporary = "const folder = fs.mkdtempSync(require('os').tmpdir() + '/x-');";
  const project = new Project({
    'fails.test.ts': testOf('expect(1).toBe(2);'),
    'only.test.ts': "test.only('a', () => {}); test('b', () => {});",
    'process.test.ts': testOf("require('child_process').execFileSync(process.execPath, ['-v']);"),
    'async-process.test.ts': testOf(
      "await require('util').promisify(require('child_process').exec)('exit 0');",
    ),
    'worker.test.ts': testOf("await new (require('worker_threads').Worker)('', { eval: true }).terminate();"),
    'edits-module.test.ts': testOf("require('./edited'); fs.appendFileSync('edited.ts', ' ');"),
    'edits-fixture.test.ts': testOf("fs.readFileSync('edited.txt'); fs.writeFileSync('edited.txt', 'b');"),
    'edited.ts': '',
    'edited.txt': 'a',

    'skips.test.ts': "test.skip('a', () => {}); test.todo('b'); test('c', () => {});",
    'could-spawn.test.ts': testOf("jest.mock('child_process'); require('child_process').execSync('no');"),
    'temporary.test.ts': testOf(
      `${temporary} fs.writeFileSync(folder + '/a.js', 'exports.a = ' + Math.random()); fs.readdirSync(folder); require(folder + '/a.js');`,
    ),
    'cleans-up.test.ts': testOf(
      "fs.mkdirSync('out/a', { recursive: true }); fs.writeFileSync('out/a/b', 'c'); fs.readdirSync('out/a'); fs.rmSync('out', { recursive: true });",
    ),
    'spies.test.ts': testOf(`
      const [stat, read] = [jest.spyOn(fs, 'statSync'), jest.spyOn(fs, 'readFileSync').mockReturnValue('fake')];
      expect([fs.existsSync('package.json'), fs.readFileSync('nothing')]).toEqual([true, 'fake']);
      expect([stat.mock.calls, read.mock.calls]).toEqual([[], [['nothing']]]);
      jest.restoreAllMocks();
      expect([fs.readFileSync.name, fs.readFileSync.length]).toEqual(['readFileSync', 2]);
      expect(require('fs').promises).toBe(require('node:fs/promises'));
      expect(jest.isMockFunction(jest.createMockFromModule<typeof fs>('fs').realpathSync.native)).toBe(true);`),
  });
  expect(project.jest(['-i'])).toMatchObject({ failed: 1, passed: 11 });
  expect(affected(project)).toEqual(
    testsNamed('fails', 'only', 'process', 'async-process', 'worker', 'edits-module', 'edits-fixture'),
  );
});

describe('in a project with plugins', () => {
  const files = {
    'jest.config.cjs':
      "module.exports = { preset: 'jest-slipstream', globalSetup: './start.ts', ...require('./base.cjs') };",
    'base.cjs':
      "module.exports = { setupFiles: ['./setup.ts'], reporters: ['default', 'jest-slipstream/reporters/graph', './reporter.cjs'] };",
    'reporter.cjs': 'module.exports = class {};',
    'start.ts': "import { seed } from './seed'; export default () => void require('fs').readFileSync(seed);",
    'seed.ts': "export const seed = 'seed.sql';",
    'seed.sql': '',
    'setup.ts': '',
    'value.ts': 'export const value = 1;',
    'a.test.ts': "import { value } from './value'; test('one', () => void value); test('two', () => {});",
    'b.test.ts': testOf('if (process.env.KILL) process.kill(process.pid, "SIGKILL");'),
  };
  const both = testsNamed('a', 'b');
  let project: Project;
  beforeAll(() => {
    project = new Project(files);
    expectPasses(project.jest(['-i', '--coverage', '--ci', '--verbose']), 3);
  });

  test.each(['base.cjs', 'seed.ts', 'seed.sql', 'setup.ts'] as const)(
    '%s is an input of every test',
    (name) => {
      append(project, name);
      const listed = affected(project);
      project.write({ [name]: files[name] });
      expect(listed).toEqual(both);
    },
  );

  test('options count only if they bear on verdicts', () => {
    append(project, 'reporter.cjs');
    expect(affected(project, '--maxWorkers=2', '--silent', '--no-cache')).toEqual([]);
    expect(affected(project, '--resetMocks')).toEqual(both);
  });

  test('the record works in another folder, and holds no absolute path', () => {
    const moved = new Project(files);
    fs.cpSync(project.path('.slipstream'), moved.path('.slipstream'), { recursive: true });
    expect(affected(moved)).toEqual([]);
    expect(moved.read('.slipstream/record')).not.toContain(project.dir);
  });

  test('a run with -t, or one that is killed, leaves its tests affected', () => {
    expectPasses(project.jest(['a.test', '-t', 'one']), 1);
    expect(project.jest(['b.test'], { KILL: '1' }).status).not.toBe(0);
    expect(affected(project)).toEqual(both);
  });
});

test('one test file in two projects has an entry for each', () => {
  const named = (name: string) => ({
    displayName: name,
    preset: 'jest-slipstream',
    setupFiles: [`./${name}.ts`],
  });
  const project = new Project({
    'jest.config.json': {
      reporters: ['default', 'jest-slipstream/reporters/graph'],
      projects: [named('x'), named('y')],
    },
    'x.ts': '',
    'y.ts': '',
    'a.test.ts': testOf(''),
  });
  expectPasses(project.jest(), 2);
  append(project, 'y.ts');
  const run = project.slipstream('affected');
  expect(run.output).toContain('slipstream: 1 of 2 test files affected: y.ts changed (1).');
  expect(run.output).toMatch(/Tests: +1 passed, 1 total/);
  expect(affected(project)).toEqual([]);
});

test('a module behind a barrel matters only when its exports, imports or effects change', () => {
  const folders = ['body', 'exported', 'imports', 'effect', 'broken'];
  const project = new Project({ 'other.ts': 'export {};' });
  for (const name of folders) {
    project.write({
      [`${name}/index.ts`]: "export * from './used'; export * from './unused';",
      [`${name}/used.ts`]: 'export const used = () => 1;',
      [`${name}/unused.ts`]: 'export const unused = () => 2;',
      [`${name}.test.ts`]: testOf('used();', `import { used } from './${name}';`),
    });
  }
  expectPasses(project.jest(['-i']), 5);
  project.write({ 'body/unused.ts': '\n\nexport function unused() { return 3; }' });
  append(project, 'exported/unused.ts', 'export const more = 1;');
  append(project, 'imports/unused.ts', "import '../other';");
  append(project, 'effect/unused.ts', 'console.log();');
  append(project, 'broken/unused.ts', 'const = ;');
  expect(affected(project)).toEqual(testsNamed('exported', 'imports', 'effect', 'broken'));
});
