import { parse } from './parse';

function errorOf(text: string, path = '/app/a.js') {
  try {
    parse({ path, text });
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error('The text parses.');
}

test.each([
  'function add(a: number, b: number): number { return a + b; }',
  'export const find = (name: ?string) => name;',
  'const props: {| id: number |} = { id: 1 };',
  '/**\n * @flow strict\n */\nconst size = (box: any).size;',
  `import typeof Button from './Button';`,
  `import type { Node } from 'react';`,
  `import { type Node, useState } from 'react';`,
  'export type Props = { +id: number };',
  'opaque type Id = string;',
  'class Box<T> { value: T; }',
  'const size = (box: any).size;',
])('the error for %j points to migrate', (text) => {
  expect(errorOf(text)).toMatch(/a\.js:\d+:\d+: [^]*Flow[^]*npx slipstream migrate/);
});

test.each([
  ['const = 1;', '/app/a.js'],
  ['call(1, 2', '/app/a.js'],
  ['const view = <div></span>;', '/app/a.jsx'],
  [`import a from 'a'; return 1;`, '/app/a.js'],
  ['// @flow\nconst = 1;', '/app/a.ts'],
])('the error for %j in %s does not', (text, path) => {
  expect(errorOf(text, path)).not.toContain('migrate');
});
