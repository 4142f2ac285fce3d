import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import type { Graph } from '../graph/model';
import { graphOf, largeGraph, shop } from '../graph/render/testing/graphs';
import { expectPasses, Project, root } from './project';

const executablePath = [
  process.env.CHROMIUM_PATH,
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/usr/bin/google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
].find((file) => file && fs.existsSync(file));

test.each([
  ['our runtime', { preset: 'jest-slipstream' }],
  ["Jest's own runtime", { transform: {} }],
])('generateDependencyGraph works inside a test, on %s', (_, config) => {
  const project = new Project({
    'jest.config.json': config,
    'src/a.ts': '',
    'src/b.check.ts': `import '@/a';`,
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'graph.test.js': `const { generateDependencyGraph } = require('jest-slipstream/graph');
      test('graph', () => {
        expect(generateDependencyGraph({}, ['src/b.check.ts'])).toStrictEqual({ 'src/b.check.ts': ['src/a.ts'] });
      });`,
  });
  expectPasses(project.jest(), 1);
});

(executablePath || process.env.CI ? describe : describe.skip)(
  'the picture (needs Chromium, or CHROMIUM_PATH)',
  () => {
    let browser: Browser;
    let page: Page;
    let faults: string[];

    beforeAll(async () => {
      const { chromium } = require('playwright-core');
      browser = await chromium.launch({ executablePath, chromiumSandbox: process.getuid?.() !== 0 });
    });
    afterAll(() => browser?.close());
    afterEach(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });

    async function visit(file: string) {
      const url = pathToFileURL(file).href;
      page = await browser.newPage({ viewport: { width: 1400, height: 860 }, offline: true });
      faults = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => faults.push(message.text()));
      page.on('request', (request) => request.url() === url || faults.push(request.url()));
      await page.goto(url);
    }

    function open(graph: Graph) {
      const { render } = require(
        path.join(root, 'node_modules', 'jest-slipstream', 'build', 'graph', 'render'),
      );
      const project = new Project({ 'graph.html': render(graph, 'html') });
      return visit(project.path('graph.html'));
    }

    /** A canvas has no elements, so this asks Cytoscape what it drew, and where. */
    const boxes = (): Promise<{ name: string; classes: string[]; x: number; y: number }[]> =>
      page.evaluate(`document.getElementById('canvas')._cyreg.cy.nodes().map((node) => {
      const { x1, x2, y1 } = node.renderedBoundingBox();
      return { name: node.data('label').split('\\n')[0], classes: node.classes(), x: (x1 + x2) / 2, y: y1 + 10 };
    })`);
    const names = async () => (await boxes()).map((box) => box.name);
    const marked = async (mark: string) =>
      (await boxes()).filter((box) => box.classes.includes(mark)).map((box) => box.name);
    const listed = (title: string) =>
      page.getByLabel(title, { exact: true }).locator('button').allTextContents();

    async function click(name: string) {
      const { x, y } = (await boxes()).find((box) => box.name === name)!;
      await page.locator('#canvas').click({ position: { x, y } });
    }

    async function search(text: string) {
      await page.getByLabel('Search files').fill(text);
      await page.keyboard.press('Enter');
    }

    test('clicking a file shows its imports, its importers and the tests that reach it', async () => {
      await open(shop());
      await click('money.ts');
      expect(await listed('Imported by')).toEqual(['src/cart/cart.tscycle', 'test/__unit__/money.test.ts']);
      await page.getByLabel('Imported by').getByText('cart.ts').click();
      expect(await marked('chosen')).toEqual(['cart.ts']);
      expect(await listed('Imports')).toEqual(['src/cart/discount.tscycle', 'src/money.ts']);
      expect(await listed('Tests that reach it')).toEqual([
        'test/checkout.test.tsfailed',
        'test/cart.test.ts',
      ]);
    });

    test('cycles, mocks and failed tests stand out, also inside a collapsed folder', async () => {
      await open(shop());
      const standingOut = () => Promise.all(['cycle', 'mocked', 'failed'].map(marked));
      expect(await standingOut()).toEqual([['cart.ts', 'discount.ts'], ['client.ts'], ['checkout.test.ts']]);
      await page.getByText('Collapse all').click();
      expect(await standingOut()).toEqual([['src'], ['src'], ['test']]);
    });

    test('folders and packages open and collapse', async () => {
      await open(shop());
      await click('cart');
      expect(await names()).not.toContain('discount.ts');
      expect(await names()).not.toContain('add.js');
      await click('@acme/dates');
      expect(await names()).toContain('add.js');
    });

    test('file names stay text', async () => {
      const name = `</script><!--<img src=x onerror="console.log(1)">$&'.ts`;
      await open(graphOf({ 'a.test.ts': [name] }));
      await search('<img');
      expect(await page.locator('h2').textContent()).toBe(name);
      expect(await page.locator('img').count()).toBe(0);
    });

    test('an empty graph still draws its page', async () => {
      await open(graphOf({}));
      expect(await page.locator('h2').textContent()).toBe('Overview');
    });

    test.each([1, 50])(
      '5,000 modules in %i folder(s) stay a few boxes, and search finds any',
      async (folders) => {
        await open(largeGraph(5000, folders));
        expect((await names()).length).toBeLessThan(60);
        await search('module4990');
        expect(await marked('chosen')).toEqual(['module4990.ts']);
        expect(await listed('Tests that reach it')).toEqual(['test/module4990.test.ts']);
        expect((await names()).length).toBeLessThan(120);
      },
    );

    test('the table puts the slowest import of a real run first', async () => {
      const project = new Project({
        'quick.ts': 'export const quick = 1;',
        'slow.ts': 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);',
        'a.test.ts': `import './quick'; import './slow'; test('a', () => {});`,
      });
      expectPasses(project.jest(), 1);
      expect(project.slipstream('graph', '--format', 'html', '--output', 'graph.html').status).toBe(0);
      await visit(project.path('graph.html'));
      expect(await listed('Costliest imports')).toEqual(['slow.ts', 'quick.ts']);
    });
  },
);
