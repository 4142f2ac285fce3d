import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { resolveModule } from './resolve-module';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'resolve é '));
const at = (name: string) => path.join(root, name);
const files = {
  'src/both.js': '',
  'src/both.ts': '',
  'src/both/index.js': '',
  'src/data.json': '',
  'src/data.ts': '',
  'src/index.ts': '',
  'node_modules/up/package.json': '\uFEFF{ "main": "dist" }',
  'node_modules/up/dist/index.js': '',
  'node_modules/up/index.js': '',
  'node_modules/stale/package.json': '{ "main": "gone.js" }',
  'node_modules/stale/lib/index.js': '',
  'node_modules/broken/package.json': '{',
  'vendor/up.js': '',
};
for (const [name, text] of Object.entries(files)) {
  fs.mkdirSync(path.dirname(at(name)), { recursive: true });
  fs.writeFileSync(at(name), text);
}
afterAll(() => fs.rmSync(root, { recursive: true }));

const find = (name: string, directories = ['node_modules']) =>
  resolveModule(name, at('src/a.ts'), directories);

test.each([
  ['./both', 'src/both.js'],
  ['./both.ts', 'src/both.ts'],
  ['./both/', 'src/both/index.js'],
  ['./data', 'src/data.json'],
  ['.', 'src/index.ts'],
  ['up', 'node_modules/up/dist/index.js'],
  ['up/index', 'node_modules/up/index.js'],
  ['stale', 'node_modules/stale/lib/index.js'],
])('%s is %s', (name, file) => expect(find(name)).toBe(at(file)));

test.each(['./nope', 'both', './both.js/below', ''])('"%s" is null', (name) => expect(find(name)).toBeNull());

test('looks in the directories in order', () => {
  expect(find('up', [at('vendor'), 'node_modules'])).toBe(at('vendor/up.js'));
  expect(find('up', [])).toBeNull();
});

test('names a bad argument or package.json', () => {
  expect(() => find(1 as never)).toThrow('modulePath');
  expect(() => find('up', 'node_modules' as never)).toThrow('moduleDirectories');
  expect(() => find('broken')).toThrow(at('node_modules/broken/package.json'));
});
