import fs from 'node:fs';
import { readGraph } from '../graph/storage/read-graph';
import { expectPasses, Project } from './project';

const SIGN = {
  'sign.ts': "export const sign = (n: number) => (n < 0 ? '-' : '+');",
  'a.test.ts': "import { sign } from './sign'; test('minus', () => expect(sign(-1)).toBe('-'));",
  'b.test.ts': "import { sign } from './sign'; test('plus', () => expect(sign(1)).toBe('+'));",
};

describe('before any run', () => {
  const project = new Project(SIGN);

  test('--help and --version answer', () => {
    expect(project.slipstream('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('merge DIR...'),
    });
    expect(project.slipstream('--version').stdout).toBe(`${require('../package.json').version}\n`);
  });

  test.each([
    [['afected'], 2, "There is no command 'afected'"],
    [['why'], 2, 'why takes one file'],
    [['cycles', '--fast'], 2, "Unknown option '--fast'"],
    [['graph', '--format', 'svg'], 1, 'Use one of: html, json, mermaid, dot'],
    [['merge', 'nowhere'], 1, 'nowhere is not a folder'],
    [['cycles'], 1, 'there is no record yet'],
    [['affected', 'no-such-test'], 1, 'no test file matches'],
  ])('%j exits %i and says why', (args, status, message) => {
    expect(project.slipstream(...args)).toMatchObject({ status, output: expect.stringContaining(message) });
  });
});

describe('after a run', () => {
  const project = new Project({
    'jest.config.json': {
      preset: 'jest-slipstream',
      reporters: ['default', ['jest-slipstream/reporters/graph', { output: 'out/graph.dot' }]],
    },
    'src/index.ts': "export * from './b'; export * from './noisy'; export * from './quiet';",
    'src/b.ts': "import { c } from './c'; export const b = () => c();",
    'src/c.ts': "import { b } from './b'; export const c = () => typeof b;",
    'src/noisy.ts': 'export const noisy = 1;\nprocess.env.NOISY = "yes";',
    'src/quiet.ts': 'export const quiet = 1;',
    'a.test.ts':
      "import { b } from './src'; test('a', () => expect(b() + new Error().stack).toMatch(/^function/));",
  });
  beforeAll(() => expectPasses(project.jest(), 1));

  test('why shows the chain, and the line that kept a module from being skipped', () => {
    expect(project.slipstream('why', 'src/c.ts').stdout).toBe(
      'a.test.ts -> src/index.ts -> src/b.ts -> src/c.ts\n',
    );
    expect(project.slipstream('why', 'src/noisy.ts').stdout).toMatch(
      /could not be skipped:\n {2}src\/noisy\.ts:2: /,
    );
    expect(project.slipstream('why', 'src/quiet.ts').stdout).toContain(
      'Skipped behind a barrel in: a.test.ts',
    );
    expect(project.slipstream('why', 'src/typo.ts')).toMatchObject({
      status: 1,
      output: expect.stringContaining('src/typo.ts'),
    });
  });

  test("what Jest and the compiler read to load modules is not counted as the test's", () => {
    expect(readGraph(project.dir)!.tests[0].read).toEqual(['__snapshots__/a.test.ts.snap']);
  });

  test('cycles lists them and exits 1', () => {
    expect(project.slipstream('cycles')).toMatchObject({
      status: 1,
      stdout: 'src/b.ts -> src/c.ts -> src/b.ts\n',
    });
  });

  test('graph prints what the reporter wrote, and writes HTML to a file', () => {
    expect(project.slipstream('graph', '--format', 'dot').stdout).toBe(project.read('out/graph.dot'));
    expect(project.slipstream('graph').status).toBe(0);
    expect(project.read('.slipstream/graph.html')).toContain('src/noisy.ts');
  });

  test('affected exits 0 in one line when nothing is affected', () => {
    expect(project.slipstream('affected')).toMatchObject({
      status: 0,
      output: 'slipstream: nothing is affected: no input of 1 test file has changed.\n',
    });
  });

  test('a damaged record costs one rerun', () => {
    fs.truncateSync(project.path('.slipstream/record'), 200);
    const run = project.slipstream('affected');
    expect(run).toMatchObject({ status: 0, output: expect.stringMatching(/it is damaged[^]*1 passed/) });
    expect(project.slipstream('affected', '--list').stdout).toBe('');
  });
});

test('shards are split before they are filtered, and merge joins their records and coverage', () => {
  const config = { preset: 'jest-slipstream', coverageThreshold: { global: { branches: 100 } } };
  const create = () => new Project({ ...SIGN, 'jest.config.json': config });
  const jobs = [create(), create()];
  jobs.forEach((job, index) => {
    const run = job.slipstream('affected', `--shard=${index + 1}/2`, '--coverage', '--coverageThreshold={}');
    expect(run).toMatchObject({ status: 0, output: expect.stringMatching(/Tests: +1 passed, 1 total/) });
  });
  // Were the other job's test filtered first, it would be the only one, and fall in shard 1.
  expect(jobs[0].slipstream('affected', '--list', '--shard=1/2').stdout).toBe('');

  const project = create();
  expect(project.slipstream('merge', jobs[0].dir)).toMatchObject({
    status: 1,
    output: expect.stringContaining('threshold'),
  });
  const merged = project.slipstream('merge', jobs[0].dir, jobs[1].dir);
  expect(merged).toMatchObject({ status: 0, stdout: expect.stringMatching(/ sign\.ts +\| +100 +\| +100 /) });
  expect(project.read('coverage/lcov.info')).toContain('SF:sign.ts');
  expect(project.slipstream('affected', '--list').stdout).toBe('');
});

test('a folder that cannot be written costs a warning', () => {
  const run = new Project({ ...SIGN, '.slipstream': 'a file' }).jest();
  expectPasses(run, 2);
  expect(run.output).toContain('could not save');
});

test('without our runtime the graph is static, and no test is skipped', () => {
  const project = new Project({
    'jest.config.json': { reporters: ['default', 'jest-slipstream/reporters/graph'] },
    'a.test.js': "require('./value'); test('a', () => {});",
    'value.js': '',
  });
  expect(project.jest()).toMatchObject({ passed: 1, output: expect.stringContaining('the graph is static') });
  expect(project.slipstream('why', 'value.js').stdout).toBe('a.test.js -> value.js\n');
  expect(project.slipstream('affected', '--list').stdout).toBe('a.test.js\n');
});
