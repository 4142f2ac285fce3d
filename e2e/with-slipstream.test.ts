import { expectPasses, jestBin, jestMajor, Project } from './project';

// Jest 29 itself cannot load a config with top-level await on a Node that can require ES modules.
const AWAIT = jestMajor >= 30 ? 'await' : '';
const INLINE = `exports.process = (text) => ({ code: 'module.exports = ' + JSON.stringify(text) });`;
const PRESET = JSON.stringify({ transform: { '\\.svg$': '<rootDir>/../../inline.cjs' } });

test("projects keep their presets' transforms, their side effects and their values, through a shared helper", () => {
  const values = `{ twice: (n) => n * 2, nothing: undefined, endless: Infinity }`;
  const member = (name: string, file: string, head: string, preset: string) => ({
    [`packages/${name}/${file}`]: `process.env.SEEN_${name} = 'yes'; ${head} ({ preset: '${preset}', testEnvironmentOptions: { pattern: /a/gi }, globals: { values: ${values} } });`,
    [`packages/${name}/logo.svg`]: '<svg/>',
    [`packages/${name}/a.test.ts`]: `import logo from './logo.svg';
      test('${name}', () => {
        const { twice, ...rest } = values as any;
        expect([logo, process.env.SEEN_${name}, twice(2), String(pattern)]).toEqual(['<svg/>', 'yes', 4, '/a/gi']);
        expect(Object.entries(rest)).toEqual([['nothing', undefined], ['endless', Infinity]]);
      });`,
  });
  const project = new Project({
    'jest.config.mjs': `export { default } from './tools/shared.mjs';`,
    'tools/shared.mjs': `import { withSlipstream } from 'jest-slipstream/config';
      export default { ...withSlipstream({ projects: ['<rootDir>/packages/*'] }) };`,
    'inline.cjs': INLINE,
    'node_modules/in-json/jest-preset.json': PRESET,
    'node_modules/in-esm/jest-preset.mjs': `export default ${PRESET};`,
    'awaits.mjs': `export default ${AWAIT} ${PRESET};`,
    ...member('plain', 'jest.config.js', 'module.exports =', 'in-json'),
    ...member('esm', 'jest.config.mjs', `export default ${AWAIT}`, 'in-esm'),
    ...member('async', 'jest.config.cjs', 'module.exports = async () =>', '../../awaits.mjs'),
  });
  expectPasses(project.jest(['-i']), 3);
});

test("related tests follow each project's tsconfig option, given in JSON", () => {
  const member = (name: string) => ({
    preset: 'jest-slipstream',
    testMatch: [`**/${name}.test.ts`],
    globals: { 'jest-slipstream': { tsconfig: `${name}.json` } },
  });
  const project = new Project({
    'jest.config.json': { projects: [member('north'), member('south')] },
    'north.json': { compilerOptions: { paths: { tax: ['./north.ts'] } } },
    'south.json': { compilerOptions: { paths: { tax: ['./south.ts'] } } },
    'north.ts': '',
    'south.ts': '',
    'north.test.ts': `import 'tax';`,
    'south.test.ts': `import 'tax';`,
  });
  const { stdout } = project.node([jestBin, '--listTests', '--findRelatedTests', 'north.ts']);
  expect(stdout.trim()).toBe(project.path('north.test.ts'));
});

test('a wrong option in a JSON config stops the run', () => {
  const run = new Project({
    'jest.config.json': { preset: 'jest-slipstream', globals: { 'jest-slipstream': { leaks: 'eror' } } },
    'a.test.js': `test('a', () => {});`,
  }).jest();
  expect([run.status, run.output]).toEqual([1, expect.stringContaining("Did you mean 'error'?")]);
});

test("the user's watch plugins take any key of ours", () => {
  const project = new Project({
    'jest.config.cjs': `module.exports = require('jest-slipstream/config').withSlipstream(async () =>
      ({ watchPlugins: [['./mine.cjs', { key: 'p' }], ['./mine.cjs', { key: 'g' }]] }));`,
    'mine.cjs': `module.exports = class {
      constructor({ config }) { this.key = config.key; }
      getUsageInfo() { return { key: this.key, prompt: 'do my thing' }; }
      apply(hooks) { hooks.onTestRunComplete(() => setImmediate(() => setImmediate(process.exit))); }
    };`,
    'a.test.js': `test('a', () => {});`,
    'terminal.cjs': `process.stdout.isTTY = true;`,
  });
  const { output } = project.node(['-r', './terminal.cjs', jestBin, '--watchAll'], { TERM: 'xterm' });
  expect(output.match(/Press [pgt] to \w+ \w+/g)).toEqual([
    'Press g to do my',
    'Press p to do my',
    'Press t to filter by',
  ]);
});
