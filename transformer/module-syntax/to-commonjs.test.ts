import { DYNAMIC_IMPORT_HOOK } from '../contract';
import { ours, runModules } from '../testing/run-modules';

describe('interop', () => {
  const callable = Object.assign(() => 'called', { named: 1 });
  const run = (text: string, compilerOptions?: object) =>
    runModules(
      { 'a.ts': text, callable, flagged: { __esModule: true, default: 'flagged' } },
      ours({ compilerOptions }),
    );

  test.each([[undefined], [{}], [{ esModuleInterop: true }]])(
    'default imports work under %j',
    async (options) => {
      const { exports } = run(
        `import a from 'callable'; import b from 'flagged'; import * as c from 'callable';
       export const all = [a(), b, c.default(), c.named]; export const later = import('callable');`,
        options,
      );
      expect(exports.all).toEqual(['called', 'flagged', 'called', 1]);
      expect((await exports.later).default).toBe(callable);
    },
  );

  test.each([[{}], [{ esModuleInterop: false }]])('a namespace is the module under %j', (options) => {
    expect(run(`import * as a from 'callable'; log(a)`, options).log[0]).toBe(callable);
  });

  test('a spy on a CommonJS namespace reaches the module, and is undone', () => {
    const library = { get: () => 'real' };
    const [namespace] = runModules({ 'a.ts': `import * as a from 'library'; log(a)`, library }).log;
    const spy = jest.spyOn(namespace, 'get').mockReturnValue('fake');
    expect([library.get(), Object.keys(namespace)]).toEqual(['fake', ['default', 'get']]);
    spy.mockRestore();
    expect(library.get()).toBe('real');
  });
});

describe('elision', () => {
  const loaded = (text: string, compilerOptions?: object) =>
    runModules({ 'a.ts': text, 'b.ts': `log('b')` }, ours({ compilerOptions })).log;

  test.each([`import { T } from './b'; let a: T`, `import {} from './b'`, `export { type T } from './b'`])(
    'only verbatimModuleSyntax keeps: %s',
    (text) => expect([loaded(text), loaded(text, { verbatimModuleSyntax: true })]).toEqual([[], ['b']]),
  );

  test('types are not exported', () => {
    const text = `import type { A } from './b'; import { type B } from './b'; interface C {} const d = 1;
      export { A, B, C, d }; export default C;`;
    expect(Object.keys(runModules({ 'a.ts': text }).exports)).toEqual(['d']);
  });

  test('a type may be imported under the name of a variable', () => {
    expect(loaded(`import { T } from './b'; const T = 1; log(T)`)).toEqual([1]);
  });
});

test('an import can be used above its line, and otherwise keeps its place', () => {
  const { log } = runModules({
    'a.ts': `log('start', b, all.b); import { b } from './b'; import * as all from './b'; log('middle'); import './c'`,
    'b.ts': `export const b = 1`,
    'c.ts': `log('c')`,
  });
  expect(log).toEqual(['start', 1, 1, 'middle', 'c']);
});

test('`export =` is assigned last', () => {
  expect(runModules({ 'a.ts': `export = a\nfunction a() {}\nvar a = 2 as any` }).exports).toBe(2);
});

test('a re-export can be assigned to and spied on', () => {
  const { exports } = runModules({
    'a.ts': `export { b } from './b'; export * from './c'`,
    b: { b: () => 1 },
    c: { c: 2 },
  });
  jest.spyOn(exports, 'b').mockReturnValue(3);
  exports.c = 4;
  expect([exports.b(), exports.c]).toEqual([3, 4]);
});

test('generated names avoid those of the file', () => {
  const text = `import { b } from './b'; const b_1 = 1, exports_0 = 2, Object = 3; export const c = [b, b_1, exports_0, Object]`;
  expect(runModules({ 'a.ts': text, b: { b: 0 } }).exports.c).toEqual([0, 1, 2, 3]);
});

describe('hosted code', () => {
  test('defers what it only re-exports', () => {
    const files = {
      'a.ts': `export { b, default as d } from './b'; import * as c from './c'; export { c }; export * from './e'`,
      'b.ts': `log('b'); export const b = 1; export default 2`,
      'c.ts': `log('c'); export {}`,
      'e.ts': `export const e = 3`,
    };
    const { exports, log, hostCalls } = runModules(files, ours({ hosted: true }));
    expect(hostCalls).toEqual(['defer ./b', 'defer ./c', 'exportStar ./e']);
    expect([Object.keys(exports), log]).toEqual([['b', 'd', 'c', 'e'], []]);
    expect([exports.b, exports.d, log]).toEqual([1, 2, ['b']]);
  });

  test('pauses after each run of imports', () => {
    const code = ours({ hosted: true })('a.ts', `import 'a'; type T = 1; import 'b'; f(); import 'c'`);
    expect(code.match(/import\("\w"\)|yield/g)).toEqual([
      'import("a")',
      'import("b")',
      'yield',
      'import("c")',
      'yield',
    ]);
  });

  test('loads imports first if it awaits', () => {
    const { log } = runModules(
      { 'a.ts': `log('a'); import './b'; await 1`, 'b.ts': `log('b')` },
      ours({ hosted: true }),
    );
    expect(log).toEqual(['b', 'a']);
  });

  test('does not mention jest', () => {
    expect(ours({ hosted: true })('a.ts', `import * as a from 'a'; a(import('b'), import.meta)`)).not.toMatch(
      /jest/,
    );
  });
});

describe("a package's modules", () => {
  const asNode = ours({ hosted: true, rules: 'node-package' });

  test('load imports first, and lack the CommonJS names unless they declare them', () => {
    const text = `log(typeof module, typeof require, this); import './b'; const exports = 1; export { exports }`;
    const { log, exports } = runModules({ 'a.mjs': text, 'b.js': `log('b')` }, asNode);
    expect([log, exports.exports]).toEqual([['b', 'undefined', 'undefined', undefined], 1]);
  });

  test('ignore __esModule under the rules of Node', () => {
    const b = { __esModule: true, default: 1 };
    const files = { 'a.mjs': `import b from './b'; log(b)`, b };
    expect([runModules(files, asNode).log, runModules(files, ours({ rules: 'package' })).log]).toEqual([
      [b],
      [1],
    ]);
  });

  test('can call functions across a cycle before their modules have run', () => {
    const files = {
      'a.mjs': `import './b'; import { c } from './c'; export function a() { return c() }`,
      'b.mjs': `import { a } from './a'; log(a())`,
      'c.mjs': `export function c() { return 'c' }`,
    };
    expect(runModules(files, asNode).log).toEqual(['c']);
  });

  test('publish every write to an export', () => {
    const text = `export let a = 1; a++; if (a) var b = 3; export { b }; export var c; [c] = [4]; for (var d of [5]); export { d }`;
    expect({ ...runModules({ 'a.mjs': text }, asNode).exports }).toEqual({ a: 2, b: 3, c: 4, d: 5 });
  });
});

describe('code that stands alone', () => {
  test('has import.meta', () => {
    const { log } = runModules({
      'a.ts': `log(import.meta.filename, import.meta.url, import.meta.resolve('./b.js'))`,
    });
    expect(log).toEqual([
      '/app/a.ts',
      expect.stringMatching(/^file:.*\/app\/a\.ts$/),
      expect.stringMatching(/\/app\/b\.js$/),
    ]);
  });

  test('sends import() through the hook', async () => {
    const global = globalThis as any;
    const key = Symbol.for(DYNAMIC_IMPORT_HOOK);
    const before = global[key];
    global[key] = async (specifier: string, _: string, load: any) => [specifier, (await load()).b];
    const { exports } = runModules({ 'a.js': `module.exports = import('./b')`, b: { b: 1 } });
    global[key] = before;
    expect(await exports).toEqual(['./b', 1]);
  });

  test('refuses top-level await', () => {
    expect(() => ours()('a.ts', `\nawait 1`)).toThrow(/a\.ts:2:1: Top-level await.*jest-slipstream\/runtime/);
  });
});

// tsc gets these wrong, so it cannot be the oracle.
test('an alias of an exported variable follows it, and not one that shadows it', () => {
  const text = `export let a = 1; export { a as b }; (a as any) = 2; a += 1; { let a = 9; a++ }`;
  expect({ ...runModules({ 'a.ts': text }).exports }).toEqual({ a: 3, b: 3 });
});

test('JSON with a key named default is the default import, whole', () => {
  const data = { default: 1, dark: 2 };
  const files = { 'a.ts': `import data from './data.json'; log(data)`, data };
  expect(runModules(files, ours({ compilerOptions: {} })).log).toEqual([data]);
});
