import { rewriteCallTable } from './rewrite-call-table';

const HEADER = `"use strict";\nexports.b = exports.a = void 0;\nvar m = require("./m");\n`;
const FIRST = 'const a = exports.a = /*#__PURE__*/ m.make();\n';
const rewrite = (rows) => rewriteCallTable({ path: '/index.js', text: HEADER + rows });

test('each call gets the earlier results that it names, and lines stay', () => {
  expect(rewrite(`${FIRST}const b = exports.b =\n  /* @__PURE__ */ m.a({ a });`)).toBe(
    `${HEADER}const a = __slipstream.exportCall("a", [], () => m.make());\n` +
      'const b = __slipstream.exportCall("b", [a], (a) => \nm.a({ a }));',
  );
});

test.each([
  ['a call that is not marked', `${FIRST}const b = exports.b = m.make();`],
  ['any other statement', `${FIRST}m.register(a);`],
  ['a function that could read a result', `function get() { return a; }\n${FIRST}`],
  ['a function among the arguments', `${FIRST}const b = exports.b = /*#__PURE__*/ m.make(() => a);`],
  ['a method among the arguments', `${FIRST}const b = exports.b = /*#__PURE__*/ m.make({ get() {} });`],
  ['a read of the exports', `${FIRST}const b = exports.b = /*#__PURE__*/ m.make(exports.a);`],
  ['a read of a later result', `const b = exports.b = /*#__PURE__*/ m.make(a);\n${FIRST}`],
  ['a variable that can change', FIRST.replace('const', 'let')],
  ['no call', ''],
])('a module with %s is left alone', (_, rows) => {
  expect(rewrite(rows)).toBeUndefined();
});
