import fs from 'node:fs';
import path from 'node:path';
import { expectPasses, Project, root } from './project';

/** A test file that checks a computed style, and whether jsdom's own `getComputedStyle` gave it. */
const styleTest = (isStock: boolean, docblock = '') => `${docblock}
test('computes a style', () => {
  document.body.innerHTML = '<style>.a { display: flex }</style><p class="a"></p>';
  expect(getComputedStyle(document.querySelector('p')).display).toBe('flex');
  expect(String(getComputedStyle).includes('SHADOW_DOM_PSEUDO_REGEXP')).toBe(${isStock});
});`;

const environment = (name: string) => `/** @jest-environment ${name} */`;

test('styles are indexed in every jsdom environment, but for an option or a version, and no window leaks', () => {
  const common = { preset: 'jest-slipstream', testEnvironment: 'jsdom' };
  const project = new Project({
    'jest.config.json': {
      projects: [
        { ...common, testMatch: ['<rootDir>/on/*.js'] },
        {
          ...common,
          testMatch: ['<rootDir>/off/*.js'],
          globals: { 'jest-slipstream': { fastStyles: false } },
        },
        { preset: 'jest-slipstream', testMatch: ['<rootDir>/docblock/*.js'] },
      ],
    },
    'custom.cjs': `module.exports = class extends require('jest-environment-jsdom').default {};`,
    'future.cjs': `
      const Base = require('jest-environment-jsdom').default;
      module.exports = class extends Base {
        constructor(...args) {
          super(...args);
          this.dom.window.close();
          this.dom = new (require('./node_modules/jsdom').JSDOM)('', { runScripts: 'dangerously', url: 'http://localhost/' });
          this.global = this.dom.window.global = this.dom.window;
          require('jest-util').installCommonGlobals(this.global, {});
        }
      };`,
    'on/a.js': styleTest(false),
    'on/custom.js': styleTest(false, environment('./custom.cjs')),
    'on/future.js': styleTest(true, environment('./future.cjs')),
    'off/a.js': styleTest(true),
    'docblock/a.js': styleTest(false, environment('jsdom')),
    'docblock/ours.js': styleTest(false, environment('jest-slipstream/environment/jsdom')),
  });
  const installed = fs.realpathSync(path.join(root, 'node_modules', 'jsdom'));
  fs.cpSync(installed, project.path('node_modules/jsdom'), { recursive: true });
  const manifest = JSON.parse(project.read('node_modules/jsdom/package.json'));
  project.write({ 'node_modules/jsdom/package.json': { ...manifest, version: '99.0.0' } });

  expectPasses(project.jest(['--runInBand', '--detectLeaks']), 6);
});
