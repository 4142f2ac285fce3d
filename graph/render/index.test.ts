import fs from 'node:fs';
import path from 'node:path';
import { render } from '.';
import { graphOf, shop } from './testing/graphs';
import { toPageData } from './to-page-data';

describe.each(['json', 'mermaid', 'dot'] as const)('%s', (format) => {
  test('matches its golden file', () => {
    const golden = path.join(__dirname, 'testing', `shop.${format}.txt`);
    if (process.env.UPDATE_GOLDEN) fs.writeFileSync(golden, render(shop(), format));
    expect(render(shop(), format)).toBe(fs.readFileSync(golden, 'utf8').replaceAll('\r\n', '\n'));
  });

  test('does not depend on the order in which tests ran', () => {
    const { modules, tests } = shop();
    const reversed = { ...shop(), modules: new Map([...modules].reverse()), tests: tests.reverse() };
    expect(render(reversed, format)).toBe(render(shop(), format));
  });

  test('a line break in a name starts no line', () => {
    expect(render(graphOf({ 'a\nend': [] }), format)).not.toMatch(/^end/m);
  });
});

test('a barrel is charged for what it was the first to load', () => {
  const graph = graphOf({
    'a.test.ts': ['heavy', 'barrel'],
    'b.test.ts': ['barrel'],
    barrel: ['heavy', 'node_modules/p/index.js'],
    'node_modules/p/index.js': ['node_modules/p/inner.js'],
  });
  graph.modules.get('heavy')!.ms = 20;
  graph.modules.get('node_modules/p/inner.js')!.ms = 16;
  const { costs, modules } = toPageData(graph);
  expect(costs.map(({ module, ...cost }) => [modules[module].path, cost])).toEqual([
    ['barrel', { tests: 2, loads: 7, ms: 26 }],
    ['heavy', { tests: 2, loads: 2, ms: 20 }],
    ['node_modules/p/index.js', { tests: 2, loads: 4, ms: 16 }],
  ]);
});
