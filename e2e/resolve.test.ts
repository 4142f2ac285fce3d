import { configWith, expectPasses, Project } from './project';

test('resolves as tsc does', () => {
  const project = new Project({
    'package.json': { name: 'app', type: 'module', imports: { '#db/*': './src/db/*.js' } },
    'jest.config.json': {
      preset: 'jest-slipstream',
      moduleNameMapper: { '^@/mapped$': '<rootDir>/stub.ts' },
    },
    'base/tsconfig.base.json': {
      compilerOptions: {
        baseUrl: '..',
        paths: {
          '@/*': ['${configDir}/src/*', '${configDir}/generated/*'],
          '@/ui/*': ['src/components/*'],
          typed: ['types/typed.d.ts'],
        },
      },
    },
    'tsconfig.json': { extends: './base/tsconfig.base.json' },
    'stub.ts': `export default 'stub';`,
    'config.json': {},
    'types/typed.d.ts': 'export {};',
    'generated/schema.ts': `export default 'generated';`,
    'src/mapped.ts': `export default 'source';`,
    'src/components/Button/index.tsx': `export default 'button';`,
    'src/db/pool.ts': `export default 'pool';`,
    'src/b.mts': `export default 'mts';`,
    'node_modules/typed/index.js': `module.exports = 'package';`,
    'node_modules/config/index.js': `module.exports = 'package';`,
    'node_modules/nosy/index.js': `module.exports = () => require('@/schema');`,
    'src/a.test.ts': `
      test.each([
        ['@/schema', 'generated'], ['@/ui/Button', 'button'], ['@/db/pool.js', 'pool'], ['#db/pool', 'pool'],
        ['src/db/pool', 'pool'], ['./b.mjs', 'mts'], ['@/mapped', 'stub'], ['typed', 'package'], ['config', 'package'],
      ])('%s', async (name, value) => expect((await import(name)).default).toBe(value));
      test('packages see no alias', () => expect(require('nosy')).toThrow("Cannot find module '@/schema'"));
      test('a miss says what was tried', () =>
        expect(() => require('@/nope')).toThrow(/matches "@\\/\\*" in tsconfig.json, but there is no src\\/nope or generated\\/nope/));
      test('a factory does not make a missing alias target virtual', () => {
        expect(() => jest.doMock('@/nope', () => ({}))).toThrow('Cannot find module');
        expect(() => jest.doMock('src/nope', () => ({}))).toThrow('Cannot find module');
      });`,
  });
  expectPasses(project.jest(), 12);
});

test('the tsconfig option governs aliases and syntax', () => {
  const project = new Project({
    ...configWith({ tsconfig: 'tsconfig.test.json' }),
    'tsconfig.json': { compilerOptions: { target: 'es2022' } },
    'tsconfig.test.json': { compilerOptions: { target: 'es2020', paths: { dto: ['./dto.ts'] } } },
    'dto.ts': 'export class Dto { name?: string; }',
    'a.test.ts': `import { Dto } from 'dto'; test('assigned', () => expect(Object.keys(new Dto())).toEqual([]));`,
  });
  expectPasses(project.jest(), 1);
});

test('a broken tsconfig fails with its line', () => {
  const run = new Project({
    'tsconfig.json': '{\n"compilerOptions": {\n"a" 1 } }',
    'a.test.ts': `test('a', () => {});`,
  }).jest();
  expect([run.status, run.output]).toEqual([1, expect.stringContaining('tsconfig.json:3:5')]);
});

test('works alone beside another transformer', () => {
  const project = new Project({
    'jest.config.json': { resolver: 'jest-slipstream/resolver' },
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/name.js': `exports.name = 'found';`,
    'a.test.js': `test('alias', () => { expect(require('@/name').name).toBe('found'); expect(() => require('@/nope')).toThrow('src/nope'); });`,
  });
  expectPasses(project.jest(), 1);
});
