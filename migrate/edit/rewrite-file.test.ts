import { folder } from '../../config/testing/folder';
import { FASTEST, type Plan } from '../plan/plan';
import { unitsOf } from '../testing/units';
import { rewriteFile, type Form } from './rewrite-file';

const { at } = folder({ 'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } } });
const TS_JEST = { '^.+\\.tsx?$': ['ts-jest', {}] };
const OPTIONS = "globals: { 'jest-slipstream': { affectedBy: 'function' } }";
const CHECKED = "globals: { 'jest-slipstream': { typecheck: true, affectedBy: 'function' } }";
const keeping = (entry: string): Plan => ({
  ...FASTEST,
  scopes: [{ entry, kind: 'file', pattern: '/a\\.js$', label: 'a.js' }],
});

function rewrite(
  name: string,
  lines: string[],
  exported: object,
  { form = 'keys' as Form, plan = FASTEST, eol = '\n' } = {},
) {
  const file = {
    path: at(name),
    text: lines.join(eol),
    units: unitsOf(exported, at(name)),
    form,
    isNarrowed: false,
    unsafeChanges: [],
    hidesCompilers: false,
  };
  return rewriteFile(file, plan).text.split(eol);
}

describe('as keys', () => {
  test('a BOM, CRLF, tabs and comments stay', () => {
    const lines = [
      '\uFEFFmodule.exports = { // Ünïcödé 😀',
      '\t// Above.',
      '\ttransform: {',
      '\t\t// Inside.',
      '\t\t"\\\\.ts$": "@swc/jest" /* Beside, */',
      '\t},',
      '\tverbose: true // Last.',
      '}',
      '',
    ];
    expect(
      rewrite(
        'jest.config.js',
        lines,
        { transform: { '\\.ts$': '@swc/jest' }, verbose: true },
        { eol: '\r\n' },
      ),
    ).toEqual([
      '\uFEFFmodule.exports = { // Ünïcödé 😀',
      '\tpreset: "jest-slipstream",',
      '\t// Above.',
      '\t// Inside.',
      '\t/* Beside, */',
      '\tverbose: true, // Last.',
      '\tglobals: { "jest-slipstream": { affectedBy: "function" } }',
      '}',
      '',
    ]);
  });

  test("ts-jest's helpers go with their imports, and other imports stay", () => {
    const lines = [
      "const { createDefaultPreset, pathsToModuleNameMapper } = require('ts-jest');",
      "const { compilerOptions } = require('./tsconfig.json');",
      "const unused = require('./set-time-zone');",
      '',
      'const tsJestTransformCfg = createDefaultPreset().transform;',
      '',
      "/** @type {import('ts-jest').JestConfigWithTsJest} */",
      'module.exports = {',
      '  transform: { ...tsJestTransformCfg },',
      '  moduleNameMapper: {',
      "    gateway: './fake.js',",
      "    ...pathsToModuleNameMapper(compilerOptions.paths, { prefix: '<rootDir>/' }),",
      '  },',
      '};',
    ];
    const moduleNameMapper = { gateway: './fake.js', '^@/(.*)$': '<rootDir>/./src/$1' };
    expect(rewrite('jest.config.js', lines, { transform: TS_JEST, moduleNameMapper })).toEqual([
      "const unused = require('./set-time-zone');",
      '',
      "/** @type {import('jest').Config} */",
      'module.exports = {',
      "  preset: 'jest-slipstream',",
      '  moduleNameMapper: {',
      "    gateway: './fake.js',",
      '  },',
      `  ${CHECKED},`,
      '};',
    ]);
  });

  test('a typed variable in TypeScript, with a whole preset spread into it', () => {
    const lines = [
      "import { createDefaultPreset, type JestConfigWithTsJest } from 'ts-jest';",
      "const config = { ...createDefaultPreset(), testEnvironment: 'node' } satisfies JestConfigWithTsJest;",
      'export default config;',
    ];
    expect(rewrite('jest.config.ts', lines, { transform: TS_JEST, testEnvironment: 'node' })).toEqual([
      "import type { Config } from 'jest';",
      'const config = {',
      "  preset: 'jest-slipstream',",
      `  ${CHECKED},`,
      '} satisfies Config;',
      'export default config;',
    ]);
  });

  test.each([
    ['module.exports = async () => (%);'],
    ['export default async function () { await null; return %; }'],
    ['function make() { const config = %; return config; } module.exports = make();'],
    ['const config = defineConfig(%); export { config as default };'],
  ])('%s', (code) => {
    expect(
      rewrite('jest.config.js', [code.replace('%', "{ preset: 'ts-jest', bail: 1 }")], {
        preset: 'ts-jest',
        bail: 1,
      }),
    ).toEqual([code.replace('%', `{ preset: 'jest-slipstream', bail: 1, ${CHECKED} }`)]);
  });

  test("a config that is one of ts-jest's presets becomes an object", () => {
    const lines = [
      "import { createDefaultPreset } from 'ts-jest'",
      '',
      'export default createDefaultPreset()',
    ];
    expect(rewrite('jest.config.mjs', lines, { transform: TS_JEST })).toEqual([
      'export default {',
      "  preset: 'jest-slipstream',",
      `  ${CHECKED},`,
      '}',
    ]);
  });

  test('each inline project gets the preset, and a base that they share loses its compiler', () => {
    const base = { transform: { '\\.ts$': '@swc/jest' } };
    const lines = [
      "const base = { bail: 1, transform: { '\\\\.ts$': '@swc/jest' } };",
      'module.exports = { projects: [{ ...base }, { ...base }] };',
    ];
    const project = `{ ...base, preset: 'jest-slipstream', ${OPTIONS} }`;
    expect(rewrite('jest.config.js', lines, { projects: [base, base] })).toEqual([
      'const base = { bail: 1 };',
      `module.exports = { preset: 'jest-slipstream', projects: [${project}, ${project}] };`,
    ]);
  });

  test('a compiler that some files need keeps its options as they were written', () => {
    const lines = ["module.exports = { transform: { '\\\\.js$': ['babel-jest', { root: __dirname }] } };"];
    const exported = { transform: { '\\.js$': ['babel-jest', { root: '/app' }] } };
    expect(rewrite('jest.config.js', lines, exported, { plan: keeping('\\.js$') })[0]).toContain(
      "transform: { '/a\\\\.js$': ['babel-jest', { root: __dirname }] }",
    );
  });

  test('JSON names our parts beside another preset, and its own reporters stay', () => {
    const jest = { preset: 'react-native', reporters: ['summary'] };
    const lines = JSON.stringify({ name: 'app', jest }, null, 4).split('\n');
    const text = rewrite('package.json', lines, jest, { plan: keeping('^.+\\.(js|ts|tsx)$') }).join('\n');
    expect(text).toContain('\n        "runtime": "jest-slipstream/runtime",\n');
    expect(JSON.parse(text).jest).toMatchObject({
      preset: 'react-native',
      reporters: ['summary', 'jest-slipstream/reporters/graph'],
    });
    expect(Object.entries(JSON.parse(text).jest.transform)).toEqual([
      ['/a\\.js$', 'babel-jest'],
      ['^.+\\.(js|ts|tsx)$', 'jest-slipstream/transformer'],
    ]);
  });

  test("Jest's resolver and environment stay if the plan declines ours", () => {
    const plan = { ...FASTEST, declined: ['environment', 'resolver'] };
    expect(rewrite('jest.config.js', ['module.exports = { bail: 1 };'], { bail: 1 }, { plan })).toEqual([
      `module.exports = { preset: 'jest-slipstream', bail: 1, testEnvironment: 'node', resolver: '', ${OPTIONS} };`,
    ]);
  });

  test('package.json gets a config if the project has none', () => {
    expect(rewrite('package.json', ['{ "name": "app" }'], {})).toEqual([
      '{ "name": "app", "jest": { "preset": "jest-slipstream", "globals": { "jest-slipstream": { "affectedBy": "function" } } } }',
    ]);
  });
});

describe('wrapped', () => {
  const form = 'wrapped' as const;
  const inherited = { transform: { '\\.js$': '/app/node_modules/next/dist/build/swc/jest-transformer.js' } };
  const names = '{ withSlipstream, withoutCompilers }';

  test('a call is wrapped, and the object that it is given loses what the preset replaces', () => {
    const lines = [
      "'use strict';",
      "const custom = { testEnvironment: 'node', bail: 1 };",
      'module.exports = create(custom);',
    ];
    expect(
      rewrite(
        'jest.config.js',
        lines,
        { ...inherited, testEnvironment: 'node' },
        { form, plan: keeping('\\.js$') },
      ),
    ).toEqual([
      "'use strict';",
      `const ${names} = require('jest-slipstream/config');`,
      'const custom = { bail: 1 };',
      "module.exports = withSlipstream(withoutCompilers(create(custom), { except: ['/a\\\\.js$'] }), { affectedBy: 'function' });",
    ]);
  });

  test('a re-export becomes an import', () => {
    expect(
      rewrite('jest.config.mjs', ["export { default } from './base.mjs';"], inherited, { form }),
    ).toEqual([
      "import config from './base.mjs';",
      `import ${names} from 'jest-slipstream/config';`,
      '',
      "export default withSlipstream(withoutCompilers(config), { affectedBy: 'function' });",
      '',
    ]);
  });

  test('an export that is changed after it is set is wrapped at the end, and a docblock stays first', () => {
    const lines = [
      '/** @jest-config-loader esbuild-register */',
      "module.exports = load('a');",
      'module.exports.bail = 1;',
    ];
    expect(rewrite('jest.config.ts', lines, inherited, { form })).toEqual([
      lines[0],
      `const ${names} = require('jest-slipstream/config');`,
      ...lines.slice(1),
      '',
      "module.exports = withSlipstream(withoutCompilers(module.exports), { affectedBy: 'function' });",
      '',
    ]);
  });
});
