import fs from 'node:fs';
import { configWith, expectPasses, Project } from './project';

test('globalSetup and globalTeardown are TypeScript with aliases', () => {
  const project = new Project({
    'package.json': { name: 'app', type: 'module' },
    'jest.config.json': { preset: 'jest-slipstream', globalSetup: './start.ts', globalTeardown: './stop.ts' },
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/port.ts': 'export const port: number = 8123;',
    'start.ts': `import { port } from '@/port.js'; export default async () => { process.env.APP_PORT = String(port); };`,
    'stop.ts': `export default async () => console.log('closed', (await import('@/port')).port);`,
    'a.test.ts': `test('ran', () => expect(process.env.APP_PORT).toBe('8123'));`,
  });
  const run = project.jest();
  expectPasses(run, 1);
  expect(run.output).toContain('closed 8123');
});

test('projects may be inline, folders, globs or config files, each with its own tsconfig', () => {
  const member = (name: string, config: object) => ({
    [`packages/${name}/package.json`]: { name: `@acme/${name}`, exports: './src/index.ts' },
    [`packages/${name}/tsconfig.json`]: { compilerOptions: { paths: { '~/*': ['./src/*'] } } },
    [`packages/${name}/src/index.ts`]: `export { name } from '~/name';`,
    [`packages/${name}/src/name.ts`]: `export const name: string = '${name}';`,
    [`packages/${name}/a.test.ts`]: `import { name } from '~/index'; import { name as core } from '@acme/core';
      test('own alias', () => expect([name, core, (globalThis as any).MINE]).toEqual(['${name}', 'core', ${'jest' in config || undefined}]));`,
    ...('jest' in config && {
      [`packages/${name}/jest.config.mjs`]: 'export default { globals: { MINE: true } };',
    }),
  });
  const project = new Project({
    ...configWith(
      {},
      { projects: [{ rootDir: 'packages/core' }, '<rootDir>/packages/w*', 'packages/api/jest.config.mjs'] },
    ),
    ...member('core', {}),
    ...member('web', { jest: true }),
    ...member('worker', {}),
    ...member('api', { jest: true }),
  });
  fs.mkdirSync(project.path('node_modules/@acme'), { recursive: true });
  fs.symlinkSync(project.path('packages/core'), project.path('node_modules/@acme/core'), 'junction');
  expectPasses(project.jest(['-i']), 4);
});

test("the user's transform keeps its files, and runs once for each", () => {
  const test = `import text from './a.txt'; test('text', () => expect(text).toBe('HELLO'));`;
  const project = new Project({
    'jest.config.json': { preset: 'jest-slipstream', transform: { '\\.txt$': './upper.cjs' } },
    'upper.cjs': `exports.getCacheKey = (text) => { require('fs').appendFileSync('calls.log', 'x'); return text; };
      exports.process = (text) => ({ code: 'export default ' + JSON.stringify(text.toUpperCase()) });`,
    'a.txt': 'hello',
    'a.test.ts': test,
    'b.test.ts': test,
  });
  expectPasses(project.jest(['-i']), 2);
  expect(project.read('calls.log')).toBe('x');
});

test("engine: 'ts-jest' checks types, and keeps aliases, ESM packages and the helpers", () => {
  const project = new Project({
    ...configWith({ engine: 'ts-jest' }),
    'tsconfig.json': {
      compilerOptions: {
        target: 'es2022',
        module: 'commonjs',
        esModuleInterop: true,
        skipLibCheck: true,
        types: ['jest'],
        paths: { '@/*': ['./*'] },
      },
    },
    'level.ts': 'export const level = (): number => 1;',
    'a.test.ts': `
      import { level } from '@/level';
      import { createMock, mockDynamicImports } from 'jest-slipstream';
      import { nanoid } from 'nanoid';
      const mock = createMock('./level');
      test('hoisted', () => { mock.mockImplementation(() => 3); expect(nanoid(level())).toHaveLength(3); });
      test('import()', async () => {
        mockDynamicImports({ nanoid: { nanoid: () => 'fake' } });
        expect((await import('nanoid')).nanoid()).toBe('fake');
      });`,
  });
  expectPasses(project.jest(), 2);
  project.write({ 'b.test.ts': `export const wrong: number = 'text';` });
  expect(project.jest(['b.test']).output).toContain('TS2322');
});
