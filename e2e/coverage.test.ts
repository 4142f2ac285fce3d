import { configWith, expectPasses, Project } from './project';

const SOURCES = {
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2021',
      module: 'commonjs',
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    },
  },
  'src/sign.ts': `import type { Service } from './service';
export function sign(n: number, service?: Service): string {
  if (n < 0) {
    return '-';
  }
  return '+';
}
`,
  'src/service.ts': `import { sign } from './sign';
const Injectable = (): any => () => {};
export enum Kind { A, B }
@Injectable()
export class Service {
  constructor(private readonly n: number) {}
  @Injectable() async find(): Promise<string> { return sign(this.n); }
}
`,
  'src/unused.ts': 'export const unused = (n: number): number => n + 1;\n',
  'src/ignored.ts': '/* istanbul ignore file */\nexport const ignored = () => 1;\n',
  'src/globals.d.ts': 'declare const VERSION: string;\n',
};

const TESTS = {
  'a.test.ts': `import { Service } from './src/service';
test('positive', async () => expect(await new Service(1).find()).toBe('+'));`,
  'b.test.ts': `test('twice', () => {
  require('./src/sign').sign(1);
  jest.resetModules();
  require('./src/sign').sign(1);
  expect('__JEST_COVERAGE__' in globalThis).toBe(false);
});`,
};

const REPORT = { collectCoverageFrom: ['src/**/*.ts'], coverageReporters: ['json', 'text'] };

function reportOf(project) {
  const files = JSON.parse(project.read('coverage/coverage-final.json'));
  return (name) => files[project.path(`src/${name}`)];
}

describe('a report', () => {
  let project;
  beforeAll(() => {
    const coverageThreshold = { './src/sign.ts': { branches: 100 } };
    project = new Project({ ...SOURCES, ...TESTS, ...configWith({}, { ...REPORT, coverageThreshold }) });
  });

  test('adds up workers, counts only what was written, and holds thresholds', () => {
    const run = project.jest(['--coverage', '--maxWorkers=2']);
    expect([run.passed, run.status]).toEqual([2, 1]);
    expect(run.output).toMatch(/sign\.ts.* threshold/);
    expect(run.output).not.toContain('Failed to collect coverage');
    const file = reportOf(project);
    expect(file('sign.ts')).toMatchObject({ s: { 0: 3, 1: 0, 2: 3 }, f: { 0: 3 }, b: { 0: [0, 3] } });
    expect([file('service.ts').b, Object.values(file('service.ts').f)]).toEqual([{}, [2, 2, 1, 1]]);
    expect(file('unused.ts').s).toEqual({ 0: 0, 1: 0 });
    expect(file('ignored.ts')).toBeUndefined();
  });

  test("from V8 has the source's lines", () => {
    const run = project.jest(['--coverage', '--coverageProvider=v8', '--coverageThreshold={}', 'a.test']);
    expectPasses(run, 1);
    const { s, statementMap } = reportOf(project)('sign.ts');
    const missed = Object.keys(s).filter((id) => s[id] === 0);
    expect(missed.map((id) => statementMap[id].start.line)).toEqual([4, 5]);
  });
});

test('counters leave mocks, cycles, names and positions as they were', () => {
  const project = new Project({
    'real.ts': "export const value = 'real';",
    'mocking.ts': `import { value } from './real';
jest.mock('./real', () => ({ value: true ? 'mock' : 'other' }));
export const seen = value as string;`,
    'first.ts': "import './second';\nexport function early(n = 1) { return n && 'early'; }",
    'second.ts': "import { early } from './first';\nexport const result = early();",
    'names.ts': `// Older Jest versions get columns on the first line wrong.
export const arrow = (() => {}) as () => void, fail = (n: number) => n && new Error('x');
export class Box { field = () => {}; constructor(public made = function () {}) {} }`,
    'a.test.ts': `import './first';
import { seen } from './mocking';
import { arrow, Box, fail } from './names';
import { result } from './second';
test('mocks', () => expect(seen).toBe('mock'));
test('cycles', () => expect(result).toBe('early'));
test('names', () => expect([arrow.name, new Box().field.name, new Box().made.name]).toEqual(['arrow', 'field', 'made']));
test('positions', () => expect((fail(1) as Error).stack).toContain('names.ts:2:75'));`,
  });
  expectPasses(project.jest(), 4);
  expectPasses(project.jest(['--coverage']), 4);
});

describe.each([
  ['the preset', configWith({ injectCoverage: true }, { ...REPORT, setupFiles: ['./setup.ts'] })],
  [
    'the transformer alone',
    {
      'jest.config.json': {
        ...REPORT,
        setupFiles: ['./setup.ts'],
        transform: { '\\.ts$': ['jest-slipstream/transformer', { injectCoverage: true }] },
      },
    },
  ],
])('__JEST_COVERAGE__ with %s', (_, config) => {
  test.each([[[]], [['--coverage']]])('is live under automock, given %j', (args) => {
    const project = new Project({
      ...SOURCES,
      ...config,
      'setup.ts': 'export const setup = 1;',
      'a.test.ts': `jest.enableAutomock();
jest.unmock('./src/sign');
test('live', () => {
  require('./src/sign').sign(1);
  const path = require.resolve('./src/sign');
  expect(Object.keys(__JEST_COVERAGE__.files)).toEqual([path]);
  expect(__JEST_COVERAGE__.data.branches).toStrictEqual({ count: 2, hit: 1 });
  jest.resetModules();
  require('./src/sign').sign(-1);
  expect(__JEST_COVERAGE__).toMatchObject({ path, data: { lines: { count: 3, hit: 3 }, b: { 0: [1, 1] } } });
  expect(path in (globalThis.__coverage__ ?? {})).toBe(${args.length > 0});
});`,
    });
    expectPasses(project.jest(args), 1);
  });
});

test("projects add up, and engine 'ts-jest' is counted too", () => {
  const project = new Project({
    ...SOURCES,
    ...TESTS,
    'tsconfig.json': {
      compilerOptions: { ...SOURCES['tsconfig.json'].compilerOptions, isolatedModules: true },
    },
    'own.cjs':
      "module.exports = require('jest-slipstream/config').withSlipstream({ testMatch: ['**/a.test.ts'] });",
    'jest.config.cjs': "module.exports = { projects: ['<rootDir>/own.cjs', '<rootDir>/other.cjs'] };",
    'other.cjs':
      "module.exports = require('jest-slipstream/config').withSlipstream({ testMatch: ['**/b.test.ts'] });",
  });
  expectPasses(project.jest(['--coverage', '-i']), 2);
  expect(reportOf(project)('sign.ts').b).toEqual({ 0: [0, 3] });

  project.write(configWith({ engine: 'ts-jest' }));
  expectPasses(project.jest(['--coverage', '-i']), 2);
  expect(reportOf(project)('sign.ts').f).toEqual({ 0: 3 });
});
