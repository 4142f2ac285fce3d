import { expectPasses, Project } from './project';

const SOURCES = {
  'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'commonjs' } },
  'keys/index.d.ts': 'export declare const enum Key { Enter = 13 }',
  'enter.ts': `import { Key } from './keys'; export const enter = Key.Enter;`,
  'key.test.ts': `import { enter } from './enter'; test('key', () => expect(enter).toBe(13));`,
};
const OTHER_KEY = 'export declare const enum Key { Enter = 10 }';
const NO_PARSER = `process.on('exit', () => console.log('parser:', Object.keys(require.cache).some((file) => file.includes('oxc-parser'))));`;

test('an edit to a declaration reaches the caches and the selection of tests', () => {
  const project = new Project({
    ...SOURCES,
    'watch-parser.cjs': NO_PARSER,
    'shape.ts': `export interface Shape {}\n(globalThis as any).drawn = true;`,
    'waiting.ts': `export { Shape } from './shape'; export const waits = 1;`,
    'barrel.ts': `export * from './waiting'; export const own = 1;`,
    'barrel.test.ts': `import { own } from './barrel'; test('not drawn', () => expect([own, 'drawn' in globalThis]).toEqual([1, false]));`,
  });
  const affected = () => project.slipstream('affected', '--list').stdout.trim().split('\n').sort();
  expectPasses(project.jest(['-i']), 2);
  expect(project.jest(['-i'], { NODE_OPTIONS: '--require ./watch-parser.cjs' }).stdout).toContain(
    'parser: false',
  );

  project.write({
    'keys.d.ts': OTHER_KEY,
    'shape.ts': `export class Shape {}\n(globalThis as any).drawn = true;`,
  });
  expect(affected()).toEqual(['barrel.test.ts', 'key.test.ts']);
  expect(project.jest(['-i'])).toMatchObject({ failed: 2, output: expect.stringContaining('Received: 10') });
});

test("an edit to a declaration reaches the worker's compiled modules", () => {
  const project = new Project({
    ...SOURCES,
    'key.test.ts': `test('key', () => {
      expect(require('./enter').enter).toBe(13);
      require('fs').writeFileSync(__dirname + '/keys/index.d.ts', ${JSON.stringify(OTHER_KEY)});
      jest.resetModules();
      expect(require('./enter').enter).toBe(10);
    });`,
  });
  expectPasses(project.jest(), 1);
});

test("an edit to a declaration reaches Jest's cache, with the transformer alone", () => {
  const project = new Project({
    ...SOURCES,
    'jest.config.json': { transform: { '\\.ts$': 'jest-slipstream/transformer' } },
  });
  expectPasses(project.jest(), 1);
  project.write({ 'keys/index.d.ts': OTHER_KEY });
  expect(project.jest().output).toContain('Received: 10');
});
