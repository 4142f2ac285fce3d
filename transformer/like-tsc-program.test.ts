// Generated programs of several files have to behave the same under the full compiler and under us.
import 'reflect-metadata';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { readTsconfig } from '../config/read-tsconfig';
import { folder } from '../config/testing/folder';
import { compile } from './compile';
import { runModules, settingsWith } from './testing/run-modules';

/** Each declares `T`. With one, `T.A` is a constant. */
const ENUMS = [
  `enum T { A = 'a', B = 'b' }`,
  `enum T { A = 3, B }`,
  `enum T { A = -1, B = 'b' }`,
  `enum T { B = 1 << 2, A = B | 1, C = 'c'.length }`,
  'const root = "/r"; enum T { A = `${root}/a` }',
  `enum T { B = 'b' }; enum T { A = B + '!' }; namespace T { export const parse = () => 1 }`,
  `const enum T { A = 2 ** 3, B }`,
  `enum Base { X = 'x' }; const enum T { A = Base.X }`,
];
const AMBIENT_ENUMS = [`const enum T { B = -2, A }`, `const enum T { A = 'a' }`];
const TYPES = [
  `interface T { a: 1 }`,
  `interface Base { (): void }; interface T extends Base {}`,
  `type T = 'a' | 'b'`,
  `type T = 1 | 'b'`,
  `type T = string | null`,
  `type T = true | false`,
  `type T = undefined`,
  `type T = () => void`,
  `type T = new () => object`,
  `type T = readonly string[]`,
  `type T = [1, 2] | string[]`,
  `type T = Array<number>`,
  `type T = Date`,
  `type T = Record<string, 1>`,
  `type Brand<A, B = 1> = A & { brand: B }; type T = Brand<number>`,
  `interface Row { id: number; name?: string }; type T = Row['id']`,
  `interface Row { id: number; name?: string }; type T = NonNullable<Row['name']>`,
  `interface Row { id: number }; type T = keyof Row`,
  `type T = Exclude<'a' | 'b' | 1, number>`,
  `type T = Uppercase<'a'>`,
];
const VALUES = [
  `class T {}`,
  `abstract class T {}; interface T { a: 1 }`,
  `const all = ['a', 'b'] as const; type T = (typeof all)[number]`,
  `const T = { A: 1, B: 2 } as const; type T = (typeof T)[keyof typeof T]`,
  `enum Base { X }; type T = keyof typeof Base`,
  `enum Base { X = 'x', Y = 'y' }; type T = Base.X`,
  `const T = () => 1; interface T { a: 1 }`,
  `const mixin = () => class Made {}; const T = mixin(); type T = InstanceType<typeof T>`,
];

/** How a file passes on the `T` of `@`. */
const RELAYS = [
  `export { T } from '@'`,
  `export * from './other'; export * from '@'`,
  `import { T } from '@'; export { T }`,
  `import { T as U } from '@'; export { U as T }`,
  `import * as all from '@'; export import T = all.T`,
  `export * from './user'; export { T } from '@'`,
];
const TYPE_RELAYS = [
  `export type { T } from '@'`,
  `import { T as U } from '@'; export type T = U`,
  `export type T = import('@').T`,
];

/** How the last file gets at it, and what it is called there. */
const IMPORTS = [
  [`import { T } from '@'`, 'T'],
  [`import { T as Map } from '@'`, 'Map'],
  [`import * as all from '@'`, 'all.T'],
  [`import all = require('@')`, 'all.T'],
  [`import * as all from '@'; import U = all.T`, 'U'],
  [`import U from './by-default'`, 'U'],
  [`import { inner } from './nested'`, 'inner.T'],
];
const TYPE_IMPORTS = [
  [`import type { T } from '@'`, 'T'],
  [`import type * as all from '@'`, 'all.T'],
];

const ANNOTATIONS = ['$', '$ | null', '($ | undefined) | $', '$ | "z"', '$[]', 'Own', 'Later'];
const ENUM_USES = [
  `log($.A, $['A'], $.A.toString())`,
  `enum Built { X = $.A }; log(Object.entries(Built))`,
  `log((() => { const enum Inner { X = $.A } return Inner.X })())`,
  'enum Text { X = `${$.A}!`, Y = "y".length }; log(Object.entries(Text))',
  `class Member { @mark a!: $.A }; note(Member)`,
];

const oneOf = <Item>(...lists: Item[][]) => fc.constantFrom(...lists.flat());
const exported = (text: string) =>
  text.replace(
    /(^|; )(?=(const enum|enum|namespace|interface|type|const|(abstract )?class) T\b)/g,
    '$1export ',
  );

const programs = fc
  .oneof(
    fc.record({ text: oneOf(ENUMS), file: fc.constant('origin.ts') }),
    fc.record({ text: oneOf(VALUES, TYPES), file: fc.constant('origin.ts') }),
    fc.record({ text: oneOf(AMBIENT_ENUMS, TYPES), file: fc.constant('origin.d.ts') }),
  )
  .chain(({ text, file }) => {
    const isEnum = ENUMS.includes(text) || AMBIENT_ENUMS.includes(text);
    // A declaration file has no code for `export *` or a namespace to load.
    const [firstRelays, byDefault] =
      file === 'origin.ts'
        ? [RELAYS, []]
        : [RELAYS.filter((relay) => !/\* (as|from '@')/.test(relay)), [RELAYS[0]!]];
    const way = (usesValue: boolean) =>
      fc.record({
        relays: fc.tuple(
          oneOf(firstRelays, byDefault),
          fc.array(oneOf(RELAYS, usesValue ? [] : TYPE_RELAYS), { maxLength: 2 }),
        ),
        imported: oneOf(IMPORTS, usesValue ? [] : TYPE_IMPORTS),
        uses: fc.subarray(usesValue ? ENUM_USES : []),
      });
    return fc.tuple(fc.constant(text), fc.constant(file), fc.oneof(way(isEnum), way(false)));
  })
  .map(([text, file, { relays, imported, uses }]): Record<string, string> => {
    // We keep the object of a `const enum`, so its re-exports load modules that tsc would not.
    const loads =
      /const enum T/.test(text) && file === 'origin.ts' ? '' : 'log(__filename, Object.keys(exports).sort())';
    const chain = relays.flat();
    const last = `./relay${chain.length - 1}`;
    const [statement, name] = imported as [string, string];
    const fields = ANNOTATIONS.map((type, index) => `@mark f${index}!: ${type}`);
    const user = `${statement.replace('@', last)}; type Own = $;
      class Row { ${fields.join('; ')} }; note(Row); type Later = Own; ${uses.join('\n')}`;
    return {
      'user.ts': user.replace(/\$(?!\{)/g, name),
      [file]:
        file === 'origin.ts'
          ? `${exported(text)}; ${loads}`
          : exported(text).replace('export const', 'export declare const'),
      ...Object.fromEntries(
        chain.map((relay, index) => [
          `relay${index}.ts`,
          `${relay.replace('@', index ? `./relay${index - 1}` : './origin')}; ${loads}`,
        ]),
      ),
      'other.ts': `export const other = 1; ${loads}`,
      'by-default.ts': `import { T } from '${last}'; export default T; ${loads}`,
      'nested.ts': `export * as inner from '${last}'; ${loads}`,
    };
  });

const GLOBALS = `declare const log: any, mark: any, note: any, exports: any, __filename: string;
  interface ObjectConstructor { entries(value: object): unknown }`;

function observe(files: Record<string, string>, codeOf: (file: string) => string) {
  const prelude = `var mark = () => {}, note = (type) => log(Array.from({ length: 8 }, (_, index) =>
    Reflect.getMetadata('design:type', type.prototype, index < 7 ? 'f' + index : 'a')?.name));`;
  const runnable = Object.entries(files).filter(([file]) => !file.endsWith('.d.ts'));
  return runModules(Object.fromEntries(runnable), (file) => prelude + codeOf(file)).log;
}

test.each([{ strict: true }, { strict: false }])(
  'types, enums and constants from other files, under %j',
  (options) => {
    const samples = fc.sample(programs, {
      seed: options.strict ? 2026 : 2027,
      numRuns: Number(process.env.SLIPSTREAM_PROGRAMS ?? 50),
    });
    const sources = samples.flatMap((files, index) =>
      Object.entries(files).map(([file, text]) => [`${index}/${file}`, text] as const),
    );
    const compilerOptions = {
      ...options,
      target: 'es2021',
      module: 'commonjs',
      lib: ['es5'],
      types: [],
      skipLibCheck: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    const { root, at } = folder({
      ...Object.fromEntries(sources),
      'globals.d.ts': GLOBALS,
      'tsconfig.json': { compilerOptions },
    });
    const tsconfig = readTsconfig(at('tsconfig.json'));
    const settings = settingsWith({ tsconfig, compilerOptions: tsconfig.compilerOptions });
    const parsed = ts.parseJsonConfigFileContent({ compilerOptions }, ts.sys, root);
    const program = ts.createProgram(parsed.fileNames, parsed.options);

    const compared = samples.filter((files, index) => {
      const pathOf = (file: string) => at(path.join(String(index), file));
      const sourceOf = (file: string) => program.getSourceFile(pathOf(file))!;
      if (Object.keys(files).some((file) => program.getSemanticDiagnostics(sourceOf(file)).length > 0))
        return false;
      const byTsc = (file: string) => {
        let code = '';
        program.emit(sourceOf(file), (_, text) => (code = text));
        return code;
      };
      const byUs = (file: string) =>
        compile({ path: pathOf(file), text: fs.readFileSync(pathOf(file), 'utf8') }, settings).code;
      expect({ files, log: observe(files, byUs) }).toEqual({ files, log: observe(files, byTsc) });
      return true;
    });
    expect(compared.length).toBeGreaterThan(samples.length * 0.7);
  },
);
