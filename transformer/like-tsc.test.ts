// Generated modules have to behave the same under tsc and under us.
import fc from 'fast-check';
import { ours, runModules, tsc, type Compiler } from './testing/run-modules';

const MODULES = ['m0', 'm1', 'm2', 'm3'];

/** Every module exports each of these names, in one of these ways. */
const DECLARATIONS = {
  v: [
    'export let v = 1',
    'export var v: number = 2',
    'let v = 3; export { v }',
    'export { v }; var v = 4',
    'export let { v, w = v } = { v: 5 } as any',
    'export let u = 6, v = u + 1',
    'let v = 7; export { v, v as alias }',
  ],
  f: [
    'export function f(this: any) { return [typeof this, v] }',
    'export const f = function (this: any) { return [typeof this, v] }',
    'function f() { return v++ }\nexport { f }',
    'export const f = <T,>(): T => ({ v }) as T',
  ],
  default: [
    'export default function () { return v }',
    'export default function named() { return named.name }',
    'export default () => v',
    'const d = () => 9; export { d as default }',
  ],
};

const LOCAL_USES = [
  'log(v, { v }, typeof v)',
  'log(v++, ++v, v--)',
  'log((v += 2), (v ||= 3))',
  ';[v] = [v + 10]',
  ';({ v = 20 } = {} as any)',
  // tsc forgets to export what a loop assigns, hence the last assignment.
  'for (v of [30, 31]) log(v)\nv = 32',
  'v = 40',
  'f()',
  'log(f(), f.name)',
  // Outside a function, tsc would export the inner variable.
  ';(() => { { let v = 50; log(v++) } })()',
  'log(((v) => ++v)(55))',
  'log(((v) => ({ v }))(60))',
  'log((function () { v = 70; return v; var v })())',
  'try { throw 80 } catch (v) { log(v) }',
  'log(class { v = v; static f = f }.name, new (class { v = v })().v)',
  'v: for (const f of [1]) { log({ v: f }.v); break v }',
];

/** `$` makes the names unique, and `@` is the other module. */
const LINKS: [statement: string, use: string][] = [
  ["import { v as a$ } from '@'", 'log(a$, { a$ })'],
  ["import { f as a$ } from '@'", 'a$?.()\nlog(a$?.())'],
  ["import a$, { v as b$ } from '@'", 'log(a$?.(), b$)'],
  ["import * as a$ from '@'", 'log(a$.v, a$.f?.())'],
  ["import a$ = require('@')", 'log(a$.v)'],
  ["import { v as a$ } from '@'", 'log(((a$: number) => a$)(1))'],
  ["import { T as a$ } from '@'", 'let b$: a$'],
  ["import { type T as b$, v as a$ } from '@'", 'log(a$ as b$)'],
  ["import '@'", ''],
  ["export { v as r$ } from '@'", ''],
  ["export * as r$ from '@'", ''],
  ["import { v as r$ } from '@'; export { r$ }", ''],
];

const moduleText = fc
  .record({
    declarations: fc.tuple(...Object.values(DECLARATIONS).map((forms) => fc.constantFrom(...forms))),
    links: fc.array(fc.tuple(fc.constantFrom(...LINKS), fc.constantFrom(...MODULES), fc.boolean()), {
      maxLength: 4,
    }),
    uses: fc.array(fc.constantFrom(...LOCAL_USES), { maxLength: 5 }),
  })
  .map(({ declarations, links, uses }) => {
    const filled = links.map(([link, target, isLate], index) => {
      const [statement, use] = link.map((text) =>
        text.replaceAll('$', `${index}`).replace('@', `./${target}`),
      );
      return { statement, use, isLate };
    });
    return [
      ...filled.filter(({ isLate }) => !isLate).map(({ statement }) => statement),
      'log(__filename)',
      ...declarations,
      ...filled.filter(({ isLate }) => isLate).map(({ statement }) => statement),
      ...uses,
      ...filled.map(({ use }) => use),
    ].join('\n');
  });

function observe(texts: string[], compiler: Compiler) {
  const files = Object.fromEntries(texts.map((text, index) => [`${MODULES[index]}.ts`, text]));
  const { log, load } = runModules(files, compiler);
  const summary = (value: any) => (typeof value === 'function' ? value() : (value?.v ?? value));
  const exports = MODULES.map((name) =>
    Object.entries(load(name))
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([key, value]) => [key, summary(value)]),
  );
  return { log, exports };
}

test.each([
  ['alone', {}],
  ['with counters', { injectCoverage: true }],
])('imports, exports, cycles, shadowing and reassignment, %s', (_, settings) => {
  const modules = fc.array(moduleText, { minLength: MODULES.length, maxLength: MODULES.length });
  fc.assert(
    fc.property(modules, (texts) => {
      let expected;
      try {
        expected = observe(texts, tsc());
      } catch (error) {
        // A cycle reached a variable before its declaration.
        fc.pre((error as Error).name !== 'ReferenceError');
        throw error;
      }
      expect(observe(texts, ours(settings))).toEqual(expected);
    }),
    { seed: 2026, numRuns: 60 },
  );
});
