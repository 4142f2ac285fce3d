import { folder } from '../../config/testing/folder';
import { unitsOf } from '../testing/units';
import { chosenOptions } from './adoption';
import { FASTEST } from './plan';
import { replacedSettings } from './replaced';

const { at } = folder({
  'tsconfig.json': {
    compilerOptions: { baseUrl: '.', paths: { '@/*': ['src/*'], config: ['src/config/index.ts'] } },
  },
  'isolated.json': { compilerOptions: { isolatedModules: true } },
  'stub.js': "// A file.\nmodule.exports = 'test-file-stub';\n",
  'icon.js': 'module.exports = () => null;',
  'node_modules/ts-jest/package.json': { version: '29.4.0' },
});
const unit = (config: object) => unitsOf(config, at('jest.config.js'))[0]!;
const removed = (config: object, isNarrowed = false) =>
  replacedSettings(unit(config), FASTEST, { isNarrowed }).map(({ path }) => path.at(-1));

test.each([
  ['^@/(.*)$', '<rootDir>/src/$1', true],
  ['^@/(.*)$', 'src/$1', true],
  ['^@(.*)$', '<rootDir>/src$1', true],
  ['^src/(.+)', ['<rootDir>/src/$1'], true],
  ['^config$', '<rootDir>/src/config', true],
  ['^(\\.{1,2}/.*)\\.js$', '$1', true],
  ['\\.(css|s[ac]ss)$', 'identity-obj-proxy', true],
  ['^.+\\.(?:png|jpe?g|woff2?)$', '<rootDir>/stub.js', true],
  ['^@/(.*)$', '<rootDir>/mocks/$1', false],
  ['^@/(.*)$', ['<rootDir>/src/$1', '<rootDir>/generated/$1'], false],
  ['^~/(.*)$', '<rootDir>/src/$1', false],
  ['^config$', '<rootDir>/src/config/test.ts', false],
  ['^uuid$', 'uuid/dist/index.js', false],
  ['\\.svg$', '<rootDir>/icon.js', false],
  ['\\.(png|md)$', '<rootDir>/stub.js', false],
])('the mapper %s: %j goes: %s', (pattern, target, goes) => {
  expect(removed({ moduleNameMapper: { [pattern]: target } })).toEqual(goes ? [pattern] : []);
});

test('a mapper stays if a later one, or a resolver of the project, would get its specifiers', () => {
  const alias = { '^@/(.*)$': '<rootDir>/src/$1' };
  expect(removed({ moduleNameMapper: { ...alias, '^@.*': 'stub' } })).toEqual([]);
  expect(removed({ moduleNameMapper: alias, resolver: './resolver.js' })).toEqual([]);
});

test('stubs stay when only some tests take part in the proof', () => {
  expect(removed({ moduleNameMapper: { '\\.png$': '<rootDir>/stub.js' } }, true)).toEqual([]);
});

test("transformIgnorePatterns stays if it is about the project's files or serves a framework's compiler", () => {
  const packages = ['/node_modules/(?!nanoid)'];
  expect(removed({ transformIgnorePatterns: packages })).toEqual(['transformIgnorePatterns']);
  expect(removed({ transformIgnorePatterns: [...packages, '/vendor/'] })).toEqual([]);
  expect(removed({ transformIgnorePatterns: packages, transform: { '\\.vue$': 'vue-jest' } })).toEqual([]);
});

test.each([
  [{}, { typecheck: true }],
  [{ diagnostics: { ignoreCodes: [151001] } }, { typecheck: true }],
  [{ tsconfig: '<rootDir>/tsconfig.json' }, { typecheck: true, tsconfig: 'tsconfig.json' }],
  [{ diagnostics: false }, {}],
  [{ diagnostics: { warnOnly: true } }, {}],
  [{ isolatedModules: true }, {}],
  [{ tsconfig: { isolatedModules: true } }, {}],
  [{ tsconfig: '<rootDir>/isolated.json' }, { tsconfig: 'isolated.json' }],
])("ts-jest's options %j become %j", (options, expected) => {
  for (const config of [
    { transform: { '\\.ts$': ['ts-jest', options] } },
    { preset: 'ts-jest', globals: { 'ts-jest': options } },
  ]) {
    const chosen = chosenOptions(unit(config), FASTEST).map(({ name, value }) => [name, value]);
    expect(Object.fromEntries(chosen)).toEqual({ ...expected, affectedBy: 'function' });
  }
});
