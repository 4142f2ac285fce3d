import { expectPasses, Project } from './project';

const STAR = `<?xml version="1.0"?>\r\n<!-- <svg> by a drawing program -->
<svg xmlns="http://www.w3.org/2000/svg" inkscape:version="1" class="icon" viewBox="0 0 9 9" stroke-width="2" style="fill-rule: evenodd">
  <title>Star</title>
  <path d="M0 0"/>
</svg>`;

test("Vite's variables, queries and components work, and the user's config wins", () => {
  const project = new Project({
    'jest.config.json': {
      preset: 'jest-slipstream',
      moduleNameMapper: { 'mapped\\.svg$': '<rootDir>/stub.js', '^~/(.*)$': '<rootDir>/$1' },
      transform: { 'own\\.svg$': '<rootDir>/transformer.js' },
    },
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } },
    'stub.js': `module.exports = 'stub';`,
    'transformer.js': `exports.process = () => ({ code: 'module.exports = "transformed";' });`,
    '.babelrc': { plugins: ['macros'] },
    'my notes/é.md': '`${quoted}`\r\n',
    'data.json': '{ "a": 1 }',
    'never-runs.ts': 'throw new Error();',
    'node_modules/theme/font.txt': 'from a package',
    'node_modules/theme/env.mjs': 'export const { env } = import.meta;',
    ...{ 'star.svg': STAR, 'own.svg': STAR, 'mocked.svg': STAR },
    'icons.ts': `export { ReactComponent as Named } from './star.svg'; export { default as Queried } from './star.svg?react';`,
    'plain.ts': `import name = require('./star.svg'); export { name };`,
    'files.test.ts': `
      import note from './my notes/é.md?raw';
      import url from '@/my notes/é.md?url&no-inline';
      import data from '~/data.json?raw';
      import source from './never-runs?raw';
      import font from 'theme/font.txt?raw';
      import mapped from './mapped.svg?react';
      import own from './own.svg?url';
      import mocked from './mocked.svg?react';
      import name, { ReactComponent } from './star.svg';
      import * as plain from './plain';
      import { Queried } from './icons';
      import { env } from 'theme/env.mjs';
      jest.mock('./mocked.svg?react', () => 'mock', { virtual: true });
      jest.mock('react', () => { throw new Error('React was loaded.'); });
      test('queries', async () => {
        expect([note, url, data]).toEqual(['\`\${quoted}\`\\r\\n', '/my%20notes/%C3%A9.md', '{ "a": 1 }']);
        expect([source, font]).toEqual(['throw new Error();', 'from a package']);
        expect([(await import('./data.json?raw')).default, require('./data.json?url').default]).toEqual([data, '/data.json']);
        await expect(import('./absent.md?raw')).rejects.toThrow("Cannot find module './absent.md'");
      });
      test("the user's choices", () => expect([mapped, own, mocked]).toEqual(['stub', 'transformed', 'mock']));
      test('an SVG is still its name', () => {
        expect([name, plain.name, typeof ReactComponent, typeof Queried]).toEqual(['star.svg', 'star.svg', 'object', 'function']);
      });
      test('variables', () => {
        process.env.VITE_API = '/v2';
        expect([import.meta.env.VITE_API, import.meta.env.SSR, env]).toEqual(['/v2', true, undefined]);
      });`,
    'icons.test.tsx': `/** @jest-environment jsdom */
      import { render, screen } from '@testing-library/react';
      import { createRef } from 'react';
      import { Named, Queried } from './icons';
      test('components', () => {
        const [ref, warn] = [createRef(), jest.spyOn(console, 'error')];
        render(<><Named ref={ref} className="big" /><Queried data-testid="queried">dropped</Queried></>);
        expect(ref.current.outerHTML).toBe('<svg xmlns="http://www.w3.org/2000/svg" class="big" viewBox="0 0 9 9" stroke-width="2" style="fill-rule: evenodd;"><title>Star</title><path d="M0 0"></path></svg>');
        expect([screen.getByTestId('queried').textContent, warn.mock.calls, import.meta.env.SSR]).toEqual(['Star', [], false]);
      });`,
    'note.test.ts': `import note from '@/note.md?raw'; test('note', () => expect(note).toBe('one'));`,
    'note.md': 'one',
  });
  const run = project.jest(['-i']);
  expectPasses(run, 6);
  expect(run.output.match(/\.babelrc names .*slipstream migrate/g)).toHaveLength(1);

  const affected = () => project.slipstream('affected', '--list').stdout;
  expect(affected()).toBe('');
  project.write({ 'note.md': 'two', 'star.svg': '<svg/>' });
  expect(affected()).toBe('files.test.ts\nicons.test.tsx\nnote.test.ts\n');
});

test('with reporters of its own, a run still tells what it leaves undone', () => {
  const project = new Project({
    'jest.config.json': {
      preset: 'jest-slipstream',
      reporters: ['default'],
      globals: { 'jest-slipstream': { typecheck: true } },
    },
    'babel.config.mjs': `export default (api) => ({ plugins: [api.env('test') ? 'macros' : 'other'] });`,
    'a.test.js': `test('a', () => {});`,
    'b.test.js': `test('b', () => {});`,
    'flow.test.js': `const size: number = 1;`,
  });
  const { output, passed } = project.jest(['--maxWorkers=2']);
  expect(passed).toBe(2);
  expect(output.match(/babel\.config\.mjs names .*\(macros\)|types are not checked/g)).toHaveLength(2);
  expect(output).toContain('seems to have Flow types');
});

test('the transformer alone gives import.meta.env', () => {
  const project = new Project({
    'jest.config.json': { transform: { '\\.ts$': 'jest-slipstream/transformer' } },
    'a.test.ts': `test('env', () => expect([import.meta.env.VITE_API, import.meta.env.DEV]).toEqual(['/v2', true]));`,
  });
  expectPasses(project.jest([], { VITE_API: '/v2' }), 1);
});
