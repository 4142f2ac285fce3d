import { scriptSettings } from './test-script';

const FLAG = '--experimental-vm-modules';
const settings = (scripts: Record<string, string>, given = {}, hasDefaultConfig = true) =>
  scriptSettings({ scripts, directory: process.cwd(), hasDefaultConfig }, { _: [], $0: 'jest', ...given });

test.each([
  [`node ${FLAG} node_modules/jest/bin/jest.js`, { NODE_OPTIONS: FLAG }],
  [`tsc && NODE_OPTIONS="$NODE_OPTIONS ${FLAG}" npx jest --ci`, { NODE_OPTIONS: FLAG }],
  [
    `cross-env TZ=UTC HOME=$PWD NODE_OPTIONS='${FLAG} --no-warnings' jest`,
    { TZ: 'UTC', NODE_OPTIONS: `${FLAG} --no-warnings` },
  ],
  ['node --inspect-brk node_modules/.bin/jest', {}],
])('the environment of %s', (test, env) => {
  expect(settings({ test })).toEqual({ args: [], env });
});

test('options that can decide a verdict carry over, unless the command line has a say', () => {
  const test = 'jest -i --env jsdom --coverage --watch src';
  expect(settings({ test }).args).toEqual(['--runInBand', '--env=jsdom', '--coverage']);
  expect(settings({ test }, { maxWorkers: 2, env: 'node', _: ['a'] }).args).toEqual([]);
});

test('the script is the one that runs that config', () => {
  const e2e = 'DB=1 jest -c ./e2e.json';
  const scripts = { lint: 'eslint .', e2e, watch: 'WATCH=1 jest --watch', test: 'UNIT=1 jest' };
  expect(settings(scripts).env).toEqual({ UNIT: '1' });
  expect(settings(scripts, { config: 'e2e.json' })).toEqual({ args: [], env: { DB: '1' } });
  expect(settings({ e2e })).toEqual({ args: [], env: {} });
  expect(settings({ e2e }, {}, false).args).toEqual(['--config=e2e.json']);
});
