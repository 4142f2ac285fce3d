import { findTestScript } from './test-script';

const FLAG = '--experimental-vm-modules';

test.each([
  [`node ${FLAG} node_modules/jest/bin/jest.js`, { NODE_OPTIONS: FLAG }],
  [`tsc && NODE_OPTIONS="$NODE_OPTIONS ${FLAG}" npx jest --ci`, { NODE_OPTIONS: FLAG }],
  [
    `cross-env TZ=UTC HOME=$PWD NODE_OPTIONS='${FLAG} --no-warnings' jest`,
    { TZ: 'UTC', NODE_OPTIONS: `${FLAG} --no-warnings` },
  ],
  ['node --inspect-brk node_modules/.bin/jest', {}],
])('%s', (test, env) => {
  expect(findTestScript({ test })?.env).toEqual(env);
});

test('the script is the one that runs that config', () => {
  const scripts = { lint: 'eslint .', e2e: 'DB=1 jest -c ./e2e.json', watch: 'jest --watch', test: 'jest' };
  expect(findTestScript(scripts)?.name).toBe('test');
  expect(findTestScript(scripts, 'e2e.json')?.name).toBe('e2e');
  expect(findTestScript({ lint: 'eslint .' })).toBeUndefined();
});
