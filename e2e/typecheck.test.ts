import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { jestBin, Project } from './project';

const config = { preset: 'jest-slipstream', globals: { 'jest-slipstream': { typecheck: true } } };
const files = {
  'jest.config.json': config,
  'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [], strict: true }, exclude: ['*.test.ts'] },
  'globals.d.ts': `declare function test(name: string, body: () => void): void;
    declare const jest: { mock(name: string, factory?: () => unknown): void };`,
};
const wrong = (name: string) => ({ [`${name}.ts`]: `export const ${name}: string = 1;` });
const filesWithErrors = (output: string) => output.match(/^\S+(?=\(\d+,\d+\): error TS)/gm) ?? [];

test('errors in what stock Jest would load fail the run, and no test', () => {
  const project = new Project({
    ...files,
    ...Object.assign(
      {},
      ...['used', 'skipped', 'deep', 'automocked', 'replaced', 'typed', 'unused'].map(wrong),
    ),
    'jest.config.json': { ...config, globalSetup: './prepare.ts' },
    'prepare.ts': 'export default (): string => 1;',
    'middle.ts': `export { deep } from './deep';`,
    'barrel.ts': `export * from './used'; export * from './skipped'; export * from './middle';`,
    'a.test.ts': `import { used } from './barrel'; test('a', () => void used);`,
    'b.test.ts': `import './automocked'; import './replaced'; import { typed } from './typed';
      jest.mock('./automocked'); jest.mock('./replaced', () => ({}));
      export type Typed = typeof typed; test('b', () => {});`,
  });
  const run = project.node([jestBin, '--json', '--maxWorkers=2']);
  expect(JSON.parse(run.stdout)).toMatchObject({ success: false, numPassedTests: 2, numFailedTestSuites: 0 });
  expect(run.status).toBe(1);
  expect(filesWithErrors(run.output)).toEqual([
    'automocked.ts',
    'deep.ts',
    'prepare.ts',
    'skipped.ts',
    'used.ts',
  ]);
  expect(run.output).toContain(
    `used.ts(1,14): error TS2322: Type 'number' is not assignable to type 'string'.`,
  );
});

test('affected fails on a type error that affects no test, until it is mended', () => {
  const project = new Project({
    ...files,
    'types.d.ts': 'export type Price = number;',
    'price.ts': `import type { Price } from './types'; export const price: Price = 5;`,
    'price.test.ts': `import './price'; test('price', () => {});`,
  });
  expect(project.slipstream('affected').status).toBe(0);
  project.write({ 'types.d.ts': 'export type Price = string;' });
  const alone = project.slipstream('affected');
  expect(alone.output).toContain('nothing is affected');
  expect([alone.status, filesWithErrors(alone.output)]).toEqual([1, ['price.ts']]);

  project.write({ 'other.test.ts': `export {}; test('other', () => {});` });
  const beside = project.slipstream('affected');
  expect(beside.output).toContain('1 of 2 test files affected');
  expect([beside.status, filesWithErrors(beside.output)]).toEqual([1, ['price.ts']]);
  project.write({ 'types.d.ts': 'export type Price = number;' });
  expect(project.slipstream('affected').status).toBe(0);
});

test('the checker starts beside the tests, and ends with Jest even while it is busy', async () => {
  const project = new Project({
    ...files,
    'node_modules/typescript/package.json': { name: 'typescript' },
    'node_modules/typescript/index.js': `for (;;) require('fs').appendFileSync('beats', '.');`,
    'a.test.ts': `test('waits', () => new Promise(() => {}), 100_000);`,
  });
  const jest = spawn(process.execPath, [jestBin], { cwd: project.dir, env: project.env, stdio: 'ignore' });
  while (!fs.existsSync(project.path('beats'))) await sleep(20);
  jest.kill('SIGKILL');
  await once(jest, 'exit');
  let [before, after] = ['', project.read('beats')];
  for (let tries = 0; before !== after && tries < 30; tries++) {
    await sleep(300);
    [before, after] = [after, project.read('beats')];
  }
  expect(after.length).toBe(before.length);
});
