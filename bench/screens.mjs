// React screens that Testing Library finds by role, under as many style rules as a CSS-in-JS library inserts.
import { times } from './application.mjs';

const rulesOf = (n) => [
  `.c${n} { display: flex; margin: ${n % 9}px; padding: 4px 8px; border: 1px solid #ccc; color: #12${1000 + n} }`,
  `.c${n}:hover, .c${n}[data-active] { background: rgba(0, 0, 0, 0.04) }`,
  `.c${n} > .icon:not(:first-child) { font: 400 14px sans-serif }`,
];

/** As emotion does outside production, each rule gets a `<style>` element of its own. */
const theme = (components) => `const RULES: string[] = ${JSON.stringify(times(components, rulesOf).flat())};

for (const rule of RULES) document.head.appendChild(document.createElement('style')).append(rule);

export const styled = (n: number) => ({ className: \`c\${n % ${components}}\` });
`;

const screen = `import { createElement as h, useState } from 'react';
import { styled } from './theme';

export function Orders({ seed }: { seed: number }) {
  const [orders, setOrders] = useState(Array.from({ length: 15 }, (_, id) => id));
  const row = (id: number) =>
    h('tr', { key: id, ...styled(seed + 1) },
      h('td', styled(seed + 2), h('a', { href: '#', ...styled(seed + id) }, \`Order \${id}\`)),
      h('td', styled(seed + 3),
        h('button', { ...styled(seed + 4), onClick: () => setOrders(orders.filter((other) => other !== id)) },
          h('span', styled(seed + 5), \`Remove \${id}\`))));
  return h('main', styled(seed), h('table', styled(seed + 6), h('tbody', null, orders.map(row))));
}
`;

const testFile = (n) => `import { fireEvent, render, screen } from '@testing-library/react';
import { createElement } from 'react';
import { Orders } from '../src/orders';

test.each([1, 2, 3, 4, 5])('removes order %d', (id: number) => {
  render(createElement(Orders, { seed: ${n * 7} }));
  fireEvent.click(screen.getByRole('button', { name: \`Remove \${id}\` }));
  expect(screen.queryByRole('link', { name: \`Order \${id}\` })).toBeNull();
  expect(screen.getAllByRole('row')).toHaveLength(14);
}, 60_000);
`;

/** Each file's text by path: `count` test files in screens/, and three rules for each of `components`. */
export function screens({ count, components }) {
  const compilerOptions = { target: 'es2022', module: 'commonjs', isolatedModules: true };
  return Object.fromEntries([
    ['package.json', '{ "name": "screens" }'],
    ['tsconfig.json', JSON.stringify({ compilerOptions })],
    ['src/theme.ts', theme(components)],
    ['src/orders.ts', screen],
    ...times(count, (n) => [`screens/${n}.test.ts`, testFile(n)]),
  ]);
}
