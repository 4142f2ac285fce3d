import { expectPasses, Project } from './project';

test('an error that a late timer throws fails the run, also after a late sleep', () => {
  const run = new Project({
    'a.test.js': `const { setTimeout: sleep } = require('node:timers/promises');
      test('checks too late', () => void sleep(700).then(() => setTimeout(() => { throw new Error('wrong reply'); }, 200)));`,
  }).jest(['-i']);
  expect([run.status, run.output]).toEqual([1, expect.stringContaining('Error: wrong reply')]);
  expect(run.output).toMatch(/a\.test\.js:2 leaked .* left to fire/);
});

test('timers that close sockets fire, endless ones are stopped, and Jest exits', () => {
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', globalTeardown: './teardown.js' },
    'teardown.js': `module.exports = async () => {
      await require('./pause')(5500);
      console.log('torn down');
    };`,
    'pause.js': `const timers = require('node:timers/promises'); module.exports = (ms) => timers.setTimeout(ms);`,
    'pool.test.js': `test('an interval closes the server', (done) => {
      const server = require('node:net').createServer().listen(0, '127.0.0.1', done);
      setInterval(() => server.close(), 900);
    });`,
    'polls.test.js': `const fs = require('node:fs'); test('loops', () => {
      (function poll() { setTimeout(async () => { await fs.promises.stat('.'); poll(); }, 50); })();
      (async (pause) => { for (;;) await pause(50); })(require('./pause'));
    });`,
  });
  const run = project.jest(['-i']);
  expectPasses(run, 2);
  expect(run.output).toContain('torn down');
  expect(run.output).toMatch(/pool\.test\.js:3 leaked .* runs on while a socket/);
  for (const place of ['pool.test.js:3', 'polls.test.js:2', 'pause.js:1'])
    expect(run.output).toContain(`${place} leaked past the end of its test file and was stopped`);
});
