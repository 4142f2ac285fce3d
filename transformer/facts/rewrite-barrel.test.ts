import fs from 'node:fs';
import { rewriteCommonJsBarrel } from './rewrite-barrel';
import { COMPILED_BARRELS, runCommonJs } from './testing/compiled-barrels';

const rewrite = (text) => rewriteCommonJsBarrel({ path: '/index.js', text });

describe.each(Object.entries(COMPILED_BARRELS))('a barrel from %s', (_, text) => {
  test.each(['\n', '\r\n'])('has the same exports and lines, ending in %j', (newline) => {
    const code = rewrite(text.replaceAll('\n', newline));
    const [before, after] = [runCommonJs(text).exports, runCommonJs(code).exports];
    expect(Object.entries(after)).toEqual(Object.entries(before));
    expect(after.__esModule).toBe(before.__esModule);
    expect(code.split('\n')).toHaveLength(text.split('\n').length);
  });

  test('loads a re-exported module only when it is read', () => {
    const { exports, loaded, starred } = runCommonJs(rewrite(text));
    expect([[...loaded], starred]).toEqual([['./used'], ['./star']]);
    expect([exports.c, [...loaded]]).toEqual([2, ['./used', './named']]);
    expect(Object.getOwnPropertyDescriptor(exports, 'c').configurable).toBe(true);
  });
});

test.each(['date-fns', 'rxjs', 'rxjs/operators'])('nothing in %s is required at once', (name) => {
  const code = rewrite(fs.readFileSync(require.resolve(name), 'utf8'));
  expect(code).toContain('__slipstream.');
  expect(code).not.toContain('require(');
});

const GETTER = `"use strict"; var m = require("./named");
  Object.defineProperty(exports, "a", { enumerable: true, get: function () { return m.a; } });`;

test('a comment is not a use', () => {
  expect(rewrite(`${GETTER} // m and module.exports`)).toContain('__slipstream.defer("./named")');
});

test.each([
  ['an ordinary file, even one that does not parse', 'exports.a = require("./a").a +'],
  ['a module that is also used', `${GETTER} function f() { return m.b; }`],
  ['a module that is also spread', `${GETTER} var copy = { ...m };`],
  ['a variable that is required twice', `${GETTER} var m = require("./used");`],
  ['exports that are replaced', `${GETTER} module.exports = {};`],
  [
    'a loop that is not a star',
    `"use strict"; var m = require("./star"); Object.keys(m).forEach(function (k) { if (k !== "default") exports["x" + k] = m[k]; });`,
  ],
  ['an ES module', `${GETTER} export {};`],
])('leaves alone %s', (_, text) => {
  expect(rewrite(text)).toBeUndefined();
});
