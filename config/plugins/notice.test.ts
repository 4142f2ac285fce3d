import type { Config } from '@jest/types';
import { TRANSFORMER } from '../parts';
import { folder } from '../testing/folder';
import { PluginNotice } from './notice';

function noticeOf(files: Record<string, string | object>, transform: [string, string][] = []) {
  const { root, at } = folder({ 'package.json': {}, 'src/a.test.js': '', ...files });
  const config = { rootDir: root, transform: [...transform, ['\\.js$', TRANSFORMER]] };
  return new PluginNotice().for(at('src/a.test.js'), config as unknown as Config.ProjectConfig);
}

test.each<[string, string | object, string]>([
  ['.babelrc', `\uFEFF{ // JSON5\r\n plugins: ['macros',], }`, 'macros'],
  ['src/.babelrc.json', { env: { test: { plugins: [['relay', { schema: 'x' }]] } } }, 'relay'],
  ['babel.config.json', { overrides: [{ presets: ['@babel/preset-flow'] }] }, '@babel/preset-flow'],
  ['package.json', { babel: { plugins: ['a', 'b', 'c', 'd', 'e'] } }, 'a, b, c and 2 more'],
  [
    'babel.config.js',
    `module.exports = (api) => (api.cache(true), { plugins: [api.env('test') && 'rewire'] });`,
    'rewire',
  ],
  ['.babelrc.cjs', `module.exports = { plugins: [() => ({ visitor: {} })] };`, 'an inline plugin'],
  [
    'babel.config.cjs',
    `module.exports = { plugins: [require('removed'), /* 'old', */ '@babel/transform-runtime'] };`,
    'removed',
  ],
  [
    'babel.config.mjs',
    `export default { plugins: ['@babel/plugin-proposal-do-expressions'] };`,
    '@babel/plugin-proposal-do-expressions',
  ],
  [
    'babel.config.cts',
    `import type { X } from 'x'; const plugins: X[] = [['lodash', { id: ['async'] }]]; export = { plugins };`,
    'lodash',
  ],
  ['.swcrc', { jsc: { experimental: { plugins: [['@swc/plugin-emotion', {}]] } } }, '@swc/plugin-emotion'],
])('%s is named with its plugins', (name, content, plugins) => {
  const notice = noticeOf({ [name]: content });
  expect(notice).toContain(
    `${name} names ${name === '.swcrc' ? 'SWC' : 'Babel'} plugins that will not run (${plugins})`,
  );
  expect(notice).toContain('slipstream migrate');
});

test.each<[string, string | object]>([
  [
    '.babelrc',
    { presets: [['@babel/preset-env', { targets: 'node' }], '@babel/react', '@babel/preset-typescript'] },
  ],
  [
    '.babelrc',
    {
      plugins: ['@babel/plugin-proposal-decorators', '@babel/syntax-jsx', 'babel-plugin-dynamic-import-node'],
    },
  ],
  ['.babelrc', { plugins: ['/app/node_modules/@babel/plugin-transform-runtime/lib/index.js'] }],
  ['.babelrc', { env: { production: { plugins: ['transform-remove-console'] } } }],
  ['.babelrc', '{ broken'],
  [
    'babel.config.js',
    `module.exports = (api) => ({ plugins: api.env() === 'development' ? ['react-refresh/babel'] : [] });`,
  ],
  ['package.json', { scripts: { babel: 'babel src' } }],
  ['.swcrc', { jsc: { experimental: { plugins: [['swc_mut_cjs_exports', {}]] } } }],
])('nothing is said of %s with %j', (name, content) => {
  expect(noticeOf({ [name]: content })).toBeUndefined();
});

test('nothing is said while the compiler is still in `transform`', () => {
  const babel = { '.babelrc': { plugins: ['macros'] } };
  const swc = { '.swcrc': { jsc: { experimental: { plugins: [['emotion', {}]] } } } };
  expect(noticeOf(babel, [['\\.jsx$', '/node_modules/babel-jest/build/index.js']])).toBeUndefined();
  expect(noticeOf(babel, [['\\.js$', '/app/wraps-babel.js']])).toBeUndefined();
  expect(noticeOf(swc, [['\\.tsx$', '/node_modules/@swc/jest/index.js']])).toBeUndefined();
  expect(noticeOf(babel, [['\\.svg$', '/app/svg.js']])).toContain('macros');
});

test('the variables that a config sets do not last', () => {
  expect(
    noticeOf({ '.babelrc.js': `process.env.SET_BY_BABEL = '1'; exports.plugins = ['x' + 1];` }),
  ).toContain('(x1)');
  expect(process.env.SET_BY_BABEL).toBeUndefined();
});
