// Lazy barrels in files that another transformer compiles.
import { configWith, expectPasses, Project } from './project';

const LOADED = `const loaded = () => Object.keys(require.cache).filter((file) => /lib.\\w+\\.ts$/.test(file)).map((file) => require('path').basename(file)).sort();`;

const library = {
  'tsconfig.json': {
    compilerOptions: { target: 'es2022', module: 'commonjs', esModuleInterop: true, types: ['jest', 'node'] },
  },
  'lib/index.ts': `export * from './button'; export { default as Chart } from './chart'; export * from './noisy';`,
  'lib/button.ts': `import type { Size } from '../size'; export const SIZE: Size = 1; export const Button = () => 'button';`,
  'lib/chart.ts': `export default class Chart { lazily = () => require('../name').name; }`,
  'lib/noisy.ts': `export const mode = process.env.MODE;`,
  'size.ts': 'export type Size = number;',
  'name.ts': `export const name = 'real';`,
};

const compiledBy = (transformer: string) => configWith({}, { transform: { '\\.ts$': transformer } });

test.each(['ts-jest', '@swc/jest'])('under %s, only what a test uses runs', (transformer) => {
  const project = new Project({
    ...library,
    ...compiledBy(transformer),
    'a.test.ts': `import { Button, Chart } from './lib'; ${LOADED}
      test('skipped', () => expect([loaded(), Button(), loaded()]).toEqual([['index.ts', 'noisy.ts'], 'button', ['button.ts', 'index.ts', 'noisy.ts']]));
      test('a require in a function sees a later mock', () => {
        jest.doMock('./name', () => ({ name: 'fake' }));
        expect(new Chart().lazily()).toBe('fake');
      });`,
  });
  expectPasses(project.jest(), 2);
  expectPasses(project.jest(), 2);
  expect(project.slipstream('why', 'lib/noisy.ts').stdout).toContain(
    "lib/noisy.ts: it reads the global 'process'",
  );
});

test('an effect that only the transformer adds keeps a module from waiting', () => {
  const project = new Project({
    ...library,
    ...compiledBy('./registers.cjs'),
    'registers.cjs': `const swc = require('@swc/jest').createTransformer();
      exports.process = (text, file, options) =>
        swc.process(text + (file.endsWith('chart.ts') ? ';globalThis.isRegistered = true' : ''), file, options);`,
    'a.test.ts': `import './lib'; ${LOADED}
      test('registered', () => expect([globalThis.isRegistered, loaded()]).toEqual([true, ['chart.ts', 'index.ts', 'noisy.ts']]));`,
  });
  expectPasses(project.jest(), 1);
});

test("ts-jest's type errors in a module that would wait still affect the test, and fail it", () => {
  const project = new Project({
    ...library,
    ...compiledBy('ts-jest'),
    'a.test.ts': `import './lib'; ${LOADED} test('skipped', () => expect(loaded()).not.toContain('button.ts'));`,
  });
  const affected = () => project.slipstream('affected', '--list').stdout;
  expectPasses(project.jest(), 1);
  expect(affected()).not.toContain('a.test.ts');

  project.write({ 'size.ts': 'export type Size = string;' });
  expect(affected()).toContain('a.test.ts');
  project.write({
    'size.ts': library['size.ts'],
    'lib/button.ts': library['lib/button.ts'].replace('1', 'true'),
  });
  expect(affected()).toContain('a.test.ts');
  const run = project.jest();
  expect([run.status, run.output]).toEqual([1, expect.stringContaining('TS2322')]);
});
