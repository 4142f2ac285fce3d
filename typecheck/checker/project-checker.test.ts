import fs from 'node:fs';
import path from 'node:path';
import { folder } from '../../config/testing/folder';
import { forgetTsconfigs } from '../../config/tsconfig';
import { ProjectChecker } from './project-checker';

/** Set it to the folder of TypeScript 6 or 7 to try these tests with that. */
const typescript =
  process.env.SLIPSTREAM_TYPESCRIPT ?? path.dirname(require.resolve('typescript/package.json'));
const small = { lib: ['es5'], types: [], strict: true };
const WRONG = `export const wrong: string = 1;`;

function project(files: Record<string, string | object>, options: object = {}) {
  const { root, at } = folder(files);
  const stateDirectory = folder().root;
  fs.mkdirSync(at('node_modules'), { recursive: true });
  if (!fs.existsSync(at('node_modules/typescript')))
    fs.symlinkSync(typescript, at('node_modules/typescript'), 'junction');
  const named = (pattern: RegExp) =>
    Object.keys(files).flatMap((name) => (pattern.test(name) ? at(name) : []));
  const jestFiles = { testFiles: named(/\.test\./), setupFiles: named(/setup/), manualMocks: [] };
  const print = (...loaded: string[]) => {
    forgetTsconfigs();
    const settings = { id: 'id', rootDir: root, stateDirectory, pretty: false, ...jestFiles, ...options };
    return [...new Set(new ProjectChecker(settings).errorsIn(loaded.map(at)))];
  };
  /** Each error's file name and code. */
  const check = (...loaded: string[]) =>
    print(...loaded).map(
      (error) => /([\w.]+)\(\d+,\d+\): error (TS\d+)/.exec(error)?.slice(1).join(' ') ?? error,
    );
  return { root, at, stateDirectory, print, check };
}

test('reports on the given files alone, follows edits to their types, and writes nothing in the project', () => {
  const { root, at, print, check } = project({
    'tsconfig.json': `\uFEFF{ // A library's build.
      "compilerOptions": { "lib": ["es5"], "types": ["tool/globals"], "composite": true, "rootDir": "src", "outDir": "dist",
        "paths": { "@/*": ["\${configDir}/src/*"] } },
      "include": ["src"], }`,
    'node_modules/tool/globals.d.ts': 'declare const tool: string;',
    'src/ambient.d.ts': 'declare const region: string;',
    'src/types.ts': `export type Price = number; ${WRONG}`,
    'src/price.ts': `import type { Price } from './types';\nexport const price: Price = 5;`,
    'src/broken.ts': 'export const = ;',
    'test/a.test.ts': `import { price } from '@/price'; export const all: string = region + tool + price;`,
    'test/required.ts': WRONG,
  });
  const before = fs.readdirSync(root, { recursive: false });
  const loaded = ['test/a.test.ts', 'src/price.ts'];
  expect(check(...loaded)).toEqual([]);
  expect(check(...loaded, 'src/types.ts', 'test/required.ts')).toEqual([
    'types.ts TS2322',
    'required.ts TS2322',
  ]);

  fs.writeFileSync(at('src/types.ts'), 'export type Price = string;');
  // This run sees the edit, and must not take the file that it leaves unchecked for sound.
  expect(check('src/types.ts')).toEqual([]);
  const name = path.relative('.', at('src/price.ts')).replaceAll(path.sep, '/');
  const error = `${name}(2,14): error TS2322: Type 'number' is not assignable to type 'string'.\n`;
  expect(print(...loaded)).toEqual([error]);
  expect(print(...loaded)).toEqual([error]);
  fs.writeFileSync(at('src/ambient.d.ts'), 'declare const zone: string;');
  expect(check(...loaded)).toEqual(['price.ts TS2322', 'a.test.ts TS2304']);

  expect(fs.readdirSync(root)).toEqual(before);
});

test('a result is kept until something that it rests on changes', () => {
  const { at, stateDirectory, check } = project({
    'tsconfig.json': { compilerOptions: small },
    'a.ts': WRONG,
    'b.ts': `export { tool } from 'tool';`,
  });
  expect(check('a.ts', 'b.ts')).toEqual(['a.ts TS2322', 'b.ts TS2307']);
  // Only a result that comes from the state can have this code.
  const state = path.join(stateDirectory, fs.readdirSync(stateDirectory)[0]!, 'main.tsbuildinfo');
  fs.writeFileSync(state, fs.readFileSync(state, 'utf8').replace('"code":2322', '"code":9999'));
  fs.mkdirSync(at('node_modules/tool'));
  fs.writeFileSync(at('node_modules/tool/index.d.ts'), 'export const tool: string;');
  expect(check('a.ts', 'b.ts')).toEqual(['a.ts TS9999']);
  for (const name of fs.readdirSync(path.dirname(state)).filter((name) => name.startsWith('main')))
    fs.writeFileSync(path.join(state, '..', name), '{"cut off');
  expect(check('a.ts', 'b.ts')).toEqual(['a.ts TS2322']);
});

test('each file is checked under its own tsconfig, and references need no build', () => {
  const files = {
    'tsconfig.json': { files: [], references: [{ path: 'lib' }, { path: 'tsconfig.app.json' }] },
    'lib/tsconfig.json': { compilerOptions: { ...small, composite: true, strict: false } },
    'lib/index.ts': 'export const echo = (value) => value;',
    'tsconfig.app.json': { compilerOptions: small, include: ['app'], references: [{ path: 'lib' }] },
    'tsconfig.strict.json': { compilerOptions: small },
    'lib/setup.ts': 'export {}; declare global { const fromSetup: number }',
    'app/a.test.ts': `import { echo } from '../lib'; export const loose = (value) => echo(value + fromSetup);`,
  };
  const loaded = ['lib/index.ts', 'app/a.test.ts'];
  expect(project(files).check(...loaded)).toEqual(['a.test.ts TS7006']);
  const chosen = project(files, { tsconfig: '<rootDir>/tsconfig.strict.json' });
  expect(chosen.check(...loaded)).toEqual(['a.test.ts TS7006', 'index.ts TS7006']);
});

test('what ts-jest lets pass is no error', () => {
  const { check } = project({
    'tsconfig.json': {
      compilerOptions: { ...small, module: 'node16', checkJs: true },
      exclude: ['left-out.js'],
    },
    'node_modules/modern/package.json': { type: 'module', types: 'index.d.ts' },
    'node_modules/modern/index.d.ts': 'export const id: string;',
    'imports.ts': `export { id } from 'modern';`,
    'left-out.js': 'nowhere();',
    'included.js': 'nowhere();',
  });
  expect(check('imports.ts', 'left-out.js', 'included.js')).toEqual(['included.js TS2304']);
});

test('test files without an import or export do not share a scope', () => {
  const { check } = project({
    'tsconfig.json': { compilerOptions: small },
    'a.test.ts': 'const value = 1; value.toFixed();',
    'b.test.ts': `const value = ''; value.nothing();`,
  });
  expect(check('a.test.ts', 'b.test.ts')).toEqual(['b.test.ts TS2339']);
});

test('without a tsconfig, modern code, packages and ambient declarations are understood', () => {
  const { check } = project({
    'node_modules/@types/tool/index.d.ts': 'declare const tool: string;',
    'ambient.d.ts': 'declare const region: string;',
    'a.test.ts': `export const last = [await Promise.resolve(tool + region)].at(-1); ${WRONG}`,
  });
  expect(check('a.test.ts')).toEqual(['a.test.ts TS2322']);
});

test('a fault in the tsconfig is an error', () => {
  const { check } = project({
    'tsconfig.json': { compilerOptions: { ...small, nonsense: true } },
    'a.ts': 'export {};',
  });
  const outcome = () => {
    throw new Error(check('a.ts').join());
  };
  // The native compiler refuses the tsconfig, and the others list the fault.
  expect(outcome).toThrow(/tsconfig\.json.* TS5023/);
});

test('a TypeScript that has only a command is run as one', () => {
  const { check } = project({
    'node_modules/typescript/package.json': {
      name: 'typescript',
      exports: { '.': './version.js', './package.json': './package.json' },
    },
    'node_modules/typescript/version.js': `exports.version = '7.0.0';`,
    'node_modules/typescript/bin/tsc': `import(require('url').pathToFileURL(${JSON.stringify(path.join(typescript, 'lib', 'tsc.js'))}));`,
    'node_modules/tool/globals.d.ts': 'declare const tool: string;',
    'tsconfig.json': {
      compilerOptions: { ...small, types: ['tool/globals'], rootDir: 'src' },
      include: ['src'],
    },
    'src/broken.ts': 'export const = ;',
    'src/other.ts': WRONG,
    'a.test.ts': 'export const wrong: number = tool;',
  });
  expect(check('a.test.ts')).toEqual(['a.test.ts TS2322']);
});
