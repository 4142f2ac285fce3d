import { configWith, expectPasses, Project } from './project';

test('Node values pass instanceof, and Node timers stay real under fake ones', () => {
  const project = new Project({
    'a.test.ts': `
      import { readdirSync, readFileSync } from 'node:fs';
      import { setTimeout as sleep } from 'node:timers/promises';
      import { promisify } from 'node:util';
      class AppError extends Error {}
      test('instanceof', () => {
        let error;
        try { readFileSync('/no/such/file'); } catch (caught) { error = caught; }
        expect([error instanceof Error, error instanceof TypeError, error instanceof AppError]).toEqual([true, false, false]);
        expect(readdirSync(__dirname) instanceof Array).toBe(true);
      });
      test('promisify', async () => expect(await promisify(setTimeout)(1, 'done')).toBe('done'));
      test('real', async () => { jest.useFakeTimers(); expect(await sleep(5, 'real')).toBe('real'); });`,
  });
  expectPasses(project.jest(), 3);
});

test('fakeNodeTimers drives the timer modules and AbortSignal.timeout', () => {
  const project = new Project({
    ...configWith({ fakeNodeTimers: true }),
    'a.test.ts': `
      import * as timers from 'node:timers';
      import { scheduler, setInterval as every, setTimeout as sleep } from 'node:timers/promises';
      beforeEach(() => { jest.useFakeTimers(); });
      afterEach(() => { jest.useRealTimers(); });
      test('callbacks', () => {
        const [kept, cleared] = [jest.fn(), jest.fn()];
        timers.setTimeout(kept, 1e6);
        timers.clearTimeout(timers.setTimeout(cleared, 1e6));
        jest.advanceTimersByTime(1e6);
        expect([kept.mock.calls.length, cleared.mock.calls.length]).toEqual([1, 0]);
      });
      test('promises', async () => {
        const all = Promise.all([sleep(1e6, 'awake'), scheduler.wait(1e6), every(1e6, 'tick')[Symbol.asyncIterator]().next()]);
        await jest.advanceTimersByTimeAsync(1e6);
        expect(await all).toEqual(['awake', undefined, { done: false, value: 'tick' }]);
      });
      test('signals', async () => {
        const slept = sleep(2e6, 0, { signal: AbortSignal.timeout(1e6) });
        jest.advanceTimersByTime(1e6);
        await expect(slept).rejects.toMatchObject({ name: 'AbortError', cause: { name: 'TimeoutError' } });
        expect(jest.getTimerCount()).toBe(0);
      });
      test('real again', async () => { jest.useRealTimers(); expect(await sleep(1, 'real')).toBe('real'); });`,
  });
  expectPasses(project.jest(), 4);
});

describe('a leaked timer', () => {
  const files = {
    'poller.ts': `import { setTimeout as sleep } from 'node:timers/promises';
      export const poll = () => void setInterval(() => {}, 1000);
      export const nap = () => void sleep(1e6);
      export const harmless = () => { setTimeout(() => {}, 1e6).unref(); clearTimeout(setTimeout(() => {}, 1e6)); };`,
    'a.test.ts': `import * as poller from './poller'; test('leaks', () => { poller.poll(); poller.poll(); poller.nap(); poller.harmless(); });`,
    'b.test.ts': `import { poll } from './poller'; test('leaks too', poll);`,
  };

  test('is stopped, and reported once for each line', () => {
    const run = new Project(files).jest(['-i']);
    expectPasses(run, 2);
    expect(run.output.match(/poller\.ts:\d+/g)?.sort()).toEqual(['poller.ts:2', 'poller.ts:3']);
  });

  test("fails its file with leaks: 'error'", () => {
    const run = new Project({ ...files, ...configWith({ leaks: 'error' }) }).jest(['-i']);
    expect([run.status, run.output]).toEqual([
      1,
      expect.stringContaining('a setInterval started at poller.ts:2'),
    ]);
  });

  test("is left alone with leaks: 'off'", () => {
    const run = new Project({ ...files, ...configWith({ leaks: 'off' }) }).jest(['-i', '--forceExit']);
    expectPasses(run, 2);
    expect(run.output).not.toContain('poller.ts');
  });
});

test('each hook works alone', () => {
  const project = new Project({
    'environment.json': { testEnvironment: 'jest-slipstream/environment', testMatch: ['**/plain.js'] },
    'runtime.json': { runtime: 'jest-slipstream/runtime', testMatch: ['**/plain.js'] },
    'transformer.json': { transform: { '\\.ts$': 'jest-slipstream/transformer' } },
    'plain.js': `test('clock', () => { jest.useFakeTimers({ now: 5 }); expect(Date.now()).toBe(5); });`,
    'a.test.ts': `import { hostname } from 'os';
      jest.mock('os', () => ({ hostname: (): string => 'fake' }));
      test('hoisted', () => expect(hostname()).toBe('fake'));`,
  });
  for (const hook of ['environment', 'runtime', 'transformer'])
    expectPasses(project.jest([`--config=${hook}.json`]), 1);
});

test('a Jest with unknown internals runs without the cache and says so once', () => {
  const test = `import { nanoid } from 'nanoid'; import { getModuleCacheStats } from 'jest-slipstream';
    test('runs', () => expect([nanoid(4).length, getModuleCacheStats().entries]).toEqual([4, 0]));`;
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', runtime: './future.cjs' },
    'future.cjs': `
      const folder = require('path').dirname(require.resolve('jest-slipstream/runtime'));
      require(folder + '/jest/internals.js').hasFields = () => false;
      module.exports = require('jest-slipstream/runtime');`,
    'a.test.ts': test,
    'b.test.ts': test,
  });
  const run = project.jest(['-i']);
  expectPasses(run, 2);
  expect(run.output.match(/without the module cache/g)).toHaveLength(1);
});

test.each([
  [
    'env.mjs',
    `import Environment from 'jest-slipstream/environment'; export default class extends Environment`,
  ],
  [
    'env.mjs',
    `import { TestEnvironment } from 'jest-slipstream/environment'; export default class extends TestEnvironment`,
  ],
  ['env.cjs', `module.exports = class extends require('jest-slipstream/environment').TestEnvironment`],
  [
    'env.ts',
    `import Environment from 'jest-slipstream/environment'; export default class extends Environment`,
  ],
])('%s can extend the environment: %s', (file, head) => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', testEnvironment: `./${file}` },
    [file]: `${head} { async setup() { await super.setup(); this.global.extended = true; } }`,
    'a.test.js': `test('extended', () => expect(extended).toBe(true));`,
  });
  expectPasses(project.jest(), 1);
});
