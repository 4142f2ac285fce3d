import { createHash } from 'node:crypto';
import vm from 'node:vm';
import { readInitialCoverage } from 'istanbul-lib-instrument';
import { instrument } from './testing/instrument';

const path = '/a "b"/é.js';
const plain = (value) => JSON.parse(JSON.stringify(value));
const execute = (code, sandbox = {}) => vm.runInNewContext(`(function () {${code}\n})()`, sandbox);

function run(text, settings = {}, sandbox: any = { process }) {
  const result = execute(instrument({ path, text }, settings).code, sandbox);
  return { result, sandbox, counts: sandbox.__coverage__?.[path] };
}

test.each([
  [
    'names of variables',
    'const a = () => {}, b = (class {}); switch (1) { case 1: var c = function () {} } return [a.name, b.name, c.name]',
  ],
  [
    'names in a for or under a label',
    'l: var g = () => {}; for (const f = () => {}; ; ) return [f.name, g.name]',
  ],
  [
    'names of defaults',
    'const f = (a = () => {}, { __proto__: p, b = class {} } = {}) => [a.name, b.name]; return f()',
  ],
  [
    'names of fields',
    'let n = 0; class A { a = () => {}; static b = class {}; ["k" + n++] = () => {}; #p = () => {}; p = this.#p } const o = new A(); return [o.a.name, A.b.name, o.k0.name, o.p.name, n, Reflect.ownKeys(o)]',
  ],
  ['directives', 'function f() { "use strict"\n return this } return f() === undefined'],
  ['labels', 'let n = 0; a: b: for (let i = 0; i < 3; i++) for (;;) { n++; continue a } return n'],
  [
    'this',
    'const o = { v: 1, m() { return (() => this.v)() }, n() { return this === o } }; return [o.m(), (o.n)(), (0 || o.n)()]',
  ],
  ['hoisting', 'return f(); function f() { return typeof v; var v = 1 }'],
  ['a dangling else', 'let r = 0; if (1) if (0) r = 1; else r = 2; if (0) if (1) r = 3; return r'],
  [
    'statements without semicolons',
    'let a = 1, b\nconst c = a++\n/* istanbul ignore next */\n;[b] = [2]\nconst d = a++\n/* istanbul ignore next */\n[b] = [3]\na && b\nreturn [a, b, c, d]',
  ],
  [
    'fields without semicolons',
    'let n = 0; class A { a = n++\n ["b"] = () => n++\n ["g"]() {} } return Object.keys(new A())',
  ],
  [
    'names that the file declares',
    'const globalThis = 1, Function = 2, Symbol = 3, __cov = 4; return [globalThis, Function, Symbol, __cov]',
  ],
])('counters do not change %s', (_, text) => {
  const { result, counts } = run(text, { injectCoverage: true });
  expect(plain(result)).toEqual(plain(execute(text)));
  expect(Object.values(counts.s)).toContain(1);
});

test('each counter counts its own code', () => {
  const { counts } = run(`
    const sign = (n, zero = 0) => n > 0 ? 1 : n && -1;
    class A { f = () => {}; }
    for (const n of [1, 2, 0]) if (sign(n)) new A();
    switch (2) { case 1: case 2: default: }`);
  expect(plain([counts.s, counts.f, counts.b].map(Object.values))).toEqual([
    [1, 3, 2, 1, 3, 2, 1],
    [3, 0],
    [[3], [2, 1], [1, 0], [2, 1], [0, 1, 1]],
  ]);
});

test('`ignore file` leaves the code as it is', () => {
  const text = 'run(); // istanbul ignore file: generated';
  expect(instrument({ path, text })).toEqual({ code: text, coverage: undefined });
});

test('what is only declared has no counter', () => {
  const text = 'declare const a = 1; declare namespace N { const b = 2 } enum E { A = 1 }';
  expect(instrument({ path: '/a.ts', text }).coverage.s).toEqual({});
});

test('Jest can read the maps of a file without running it', () => {
  const { code, coverage } = instrument({ path, text: 'if (a) b(() => 1);' }, { injectCoverage: true });
  expect(readInitialCoverage(code).coverageData).toEqual({ ...coverage, hash: undefined });
});

test('counts add up over loads, and start again when the text changes', () => {
  const { sandbox } = run('1;');
  expect(run('1;', {}, sandbox).counts.s[0]).toBe(2);
  expect(run('2;', {}, sandbox).counts.s[0]).toBe(1);
});

test('a function counts when it is called before the prelude, as in a cycle of native ES modules', () => {
  const { code } = instrument({ path, text: 'function f() { return 1; }' });
  const sandbox: any = {};
  execute(`f(); ${code}; f();`, sandbox);
  expect(sandbox.__coverage__[path].f[0]).toBe(2);
});

test('hosted code takes its counters from the host', () => {
  const counters = { s: { 0: 5 } };
  run('1;', { hosted: true }, { __slipstream: { counters: () => counters } });
  expect(counters.s[0]).toBe(6);
});

describe('__JEST_COVERAGE__', () => {
  const text = 'return function (n) {\n if (n)\n return 1;\n}';

  test('is absent without the option', () => {
    expect(run(text).sandbox).not.toHaveProperty('__JEST_COVERAGE__');
  });

  test('has live figures, and leaves __coverage__ alone', () => {
    const { result, sandbox } = run(text, { injectCoverage: true, instrument: false });
    const { data, hash } = sandbox.__JEST_COVERAGE__;
    const { branches } = data;
    expect(plain(branches)).toEqual({ count: 2, hit: 0 });
    result(0);
    expect(branches.hit).toBe(1);
    expect(plain(data)).toEqual({
      lines: { count: 3, hit: 2 },
      functions: { count: 1, hit: 1 },
      branches: { count: 2, hit: 1 },
      s: { 0: 1, 1: 1, 2: 0 },
      f: { 0: 1 },
      b: { 0: [0, 1] },
    });
    expect(hash).toBe(createHash('sha1').update(text).digest('hex'));
    expect(sandbox).not.toHaveProperty('__coverage__');
  });

  test('is there before the file runs, and keeps earlier files', () => {
    const { sandbox } = run(text, { injectCoverage: true });
    const source = { path: '/b.js', text: 'return __JEST_COVERAGE__.path' };
    expect(execute(instrument(source, { injectCoverage: true }).code, sandbox)).toBe('/b.js');
    expect(Object.keys(sandbox.__JEST_COVERAGE__.files)).toEqual([path, '/b.js']);
  });
});
