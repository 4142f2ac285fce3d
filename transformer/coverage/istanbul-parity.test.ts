import fs from 'node:fs';
import path from 'node:path';
import { instrument } from './testing/instrument';
import { istanbulMaps, mapsOf } from './testing/istanbul-maps';

const root = path.join(__dirname, '..', '..');
const ownSources = JSON.parse(
  fs.readFileSync(path.join(root, 'tsconfig.json'), 'utf8').replace(/^\s*\/\/.*/gm, ''),
)
  .include.map((entry) => path.join(root, entry))
  .filter((folder) => fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file)))
  .filter((file) => /(?<!\.test|\.d)\.ts$/.test(file));

function expectSameMaps(source) {
  expect(mapsOf(instrument(source).coverage)).toEqual(istanbulMaps(source));
}

test("this project's own source gets Istanbul's maps", () => {
  expect(ownSources).toContain(path.join(__dirname, 'add-counters.ts'));
  for (const file of ownSources) expectSameMaps({ path: file, text: fs.readFileSync(file, 'utf8') });
});

const EVERY_CONSTRUCT = `
  'use strict';
  import x from 'x';
  export const a = (() => ({})), b = function named(c = 1, { d = () => 2 } = {}) { return c; };
  export default function () { 'use strict'; debugger; }
  export function over(n: number): void;
  export function over(n: any) { do n--; while (n ? 1 : (0)); }
  outer: for (let i = 0, f = () => i; i < 2 || x; i++) for (const k in x) if (k) continue outer; else if (i) break; else ;
  switch (a && (b || x) && (x ?? 1)) { case 1: case x ? 2 : 3: a(); default: }
  try { throw x?.y; } catch ({ message = 'm' }) { while (x) {} } finally { [x.a = 1] = []; }
  const object = { method() {}, get g() { return 1; }, set g(v) {}, async *[x || 'k']() {}, arrow: async () => await x };
  @x(() => 1) class A<T> extends (x ? Object : Array) {
    static s = 1; #p = () => 2; accessor q = 3; r?: T;
    static { x = <b c={x && 1}>{x ? 'é😀' : <i />}</b>; }
    constructor(@x(x || 1) private y = 1) { super(); }
    @x() public m(): void { x!.y = (x as any) || (1 satisfies number); }
    #private() { return 1; }
  }
  namespace N { export const n = 1; }
  enum E { A = 1, B = x ? 2 : 3 }
`;

test.each([
  ['LF', EVERY_CONSTRUCT],
  ['CRLF and a BOM', `\uFEFF${EVERY_CONSTRUCT.replaceAll('\n', '\r\n')}`],
])("every construct gets Istanbul's maps, with %s", (_, text) => {
  expectSameMaps({ path: '/a.tsx', text });
});

test.each(['next', 'if', 'else'])("`ignore %s` before any token gives Istanbul's maps", (hint) => {
  const lines = EVERY_CONSTRUCT.split('\n');
  const topLevel = [...lines.slice(3, 5), ...lines.slice(6, 11), lines.slice(11, 18).join('\n')];
  for (const code of topLevel.filter((line) => hint === 'next' || line.includes('if ('))) {
    for (const { index } of code.matchAll(/(?<=[ ({[])(?!=>)[^\s=]/g)) {
      // Istanbul drops a hint on a function in the head of a `for`, along with its name. We keep both.
      if (code.startsWith('() => i;', index)) continue;
      const text = `${code.slice(0, index)}/* istanbul ignore ${hint} -- why */ /* and */ ${code.slice(index)}`;
      const source = { path: '/a.tsx', text };
      expect([text, mapsOf(instrument(source).coverage)]).toEqual([text, istanbulMaps(source)]);
    }
  }
});
