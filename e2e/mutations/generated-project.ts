// A random project in which each test compares all that it can observe with what it saw before.
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../project';

const MODULES = 16;
const TESTS = 10;
const FIXTURES = 4;

const range = (length: number) => Array.from({ length }, (_, index) => index);

/** A test with no baseline saves one. */
const CHECK = `
export function check(name: string, observe: () => unknown) {
  let seen: string;
  try { seen = JSON.stringify([observe(), process.env.MARK, (globalThis as any).setting]); }
  catch (error) { seen = String((error as Error).message).split('\\n')[0]; }
  expect(seen).toBe((globalThis as any).baseline(name, seen));
}`;

/** It takes its functions from `fs` before the recorder starts, so baselines select no test. */
const ENVIRONMENT = `
const { existsSync, readFileSync, writeFileSync } = require('fs');
module.exports = class extends require('jest-slipstream/environment').default {
  async setup() {
    await super.setup();
    this.global.baseline = (name, seen) => {
      const file = __dirname + '/../baselines/' + name;
      if (!existsSync(file)) writeFileSync(file, seen);
      return readFileSync(file, 'utf8');
    };
  }
};`;

export class GeneratedProject {
  readonly project = new Project({ 'check.ts': CHECK, 'environment.cjs': ENVIRONMENT });
  readonly testFiles = range(TESTS).map((index) => `tests/t${index}.test.ts`);
  private serial = 0;
  /** Puts back what the last change took away. */
  private undo: (() => void) | undefined;

  constructor(private state: number) {
    fs.mkdirSync(this.project.path('../baselines'));
    for (const index of range(MODULES)) this.writeModule(index);
    for (const index of range(FIXTURES)) this.project.write({ [`fixtures/f${index}.txt`]: 'first' });
    for (const index of range(TESTS)) this.writeTest(index);
    this.writeConfig();
    this.writeTsconfig();
    this.project.write({
      'src/index.ts': range(MODULES)
        .map((index) => `export * from './m${index}';`)
        .join('\n'),
      'setup.ts': '',
      'node_modules/pkg/package.json': { name: 'pkg', main: 'one.js' },
      'node_modules/pkg/one.js': 'exports.id = 1;',
      'node_modules/pkg/two.js': 'exports.id = 2;',
    });
  }

  /** Makes one random change, and describes it. */
  mutate(): string {
    const { project } = this;
    const index = this.below(MODULES);
    const module = `src/m${index}.ts`;
    const fixture = `fixtures/f${this.below(FIXTURES + 2)}.txt`;
    const standIn = `export const m${index} = () => 'stand-in ${++this.serial}';`;
    const changes: Record<string, () => void> = {
      edit: () => this.writeModule(index),
      'edit a body': () =>
        project.write({ [module]: project.read(module).replace(/'v\d+'/, `'v${this.serial}'`) }),
      'add an effect': () =>
        this.temporarily(module, `${project.read(module)}\nprocess.env.MARK = 'm${this.serial}';`),
      'add an export': () =>
        project.write({ [module]: `${project.read(module)}\nexport const e${this.serial} = 1;` }),
      'break the syntax': () => this.temporarily(module, `${project.read(module)}\nconst = ;`),
      delete: () => this.temporarily(module, undefined),
      rename: () => {
        fs.renameSync(project.path(module), project.path('src/renamed.ts'));
        this.undo = () => fs.renameSync(project.path('src/renamed.ts'), project.path(module));
      },
      'shadow by extension': () => this.toggle(`src/m${index}.js`, standIn),
      'shadow an alias': () => this.toggle(`override/m${index}.ts`, standIn),
      'shadow a package': () => this.toggle('src/node_modules/pkg.js', `exports.id = ${this.serial};`),
      'mock a module': () =>
        this.toggle(`src/__mocks__/m${index % 4}.ts`, standIn.replace(/m\d+/, `m${index % 4}`)),
      'mock a package': () => this.toggle('__mocks__/pkg.js', `exports.id = ${this.serial};`),
      'patch a package': () =>
        project.write({
          [`node_modules/pkg/${this.pick(['one', 'two'])}.js`]: `exports.id = ${this.serial};`,
        }),
      'change a main': () =>
        project.write({ 'node_modules/pkg/package.json': { main: this.pick(['one.js', 'two.js']) } }),
      'edit a fixture': () => project.write({ [fixture]: `text ${this.serial}` }),
      'add or delete a fixture': () => this.toggle(fixture, 'new'),
      'edit the setup': () => project.write({ 'setup.ts': `process.env.MARK = 's${this.serial}';` }),
      'edit the config': () => this.writeConfig(),
      'edit the tsconfig': () => this.writeTsconfig(),
      'add a tsconfig': () =>
        this.toggle(
          'src/tsconfig.json',
          JSON.stringify({ extends: '../tsconfig.json', compilerOptions: { useDefineForClassFields: true } }),
        ),
    };
    const name = this.pick(Object.keys(changes));
    changes[name]!();
    return `${name} (${module}, ${fixture})`;
  }

  /** Makes every test pass again: by undoing the change, or by accepting what these tests now see. */
  repair(failed: string[]): void {
    const names = this.undo ? [] : failed;
    for (const name of names) fs.rmSync(this.project.path(`../baselines/${path.basename(name, '.test.ts')}`));
    this.undo?.();
    this.undo = undefined;
  }

  private temporarily(name: string, text: string | undefined): void {
    const before = this.project.read(name);
    if (text === undefined) fs.rmSync(this.project.path(name));
    else this.project.write({ [name]: text });
    this.undo = () => this.project.write({ [name]: before });
  }

  private toggle(name: string, text: string): void {
    if (fs.existsSync(this.project.path(name))) fs.rmSync(this.project.path(name));
    else this.project.write({ [name]: text });
  }

  /** A module imports only later ones, so there are no cycles. */
  private writeModule(index: number): void {
    const later = range(MODULES).filter((other) => other > index && this.below(7) === 0);
    const usesPackage = this.below(6) === 0;
    const parts = [`'v${++this.serial}'`, ...later.map((other) => `m${other}()`)];
    if (usesPackage) parts.push("require('pkg').id");
    if (this.below(4) === 0) parts.push('Object.keys(new (class { field?: string })())');
    const lines = [
      ...later.map((other) => `import { m${other} } from '${this.pick(['./', './', '@/'])}m${other}';`),
      `export const m${index} = () => [${parts.join(', ')}];`,
    ];
    this.project.write({ [`src/m${index}.ts`]: lines.join('\n') });
  }

  private writeTest(index: number): void {
    const name = `m${this.below(MODULES)}`;
    const mocked = `m${this.below(4)}`;
    const fixture = `'fixtures/f${this.below(FIXTURES + 1)}.txt'`;
    const [head, observed] = [
      [`import { ${name} } from '../src/${name}';`, `${name}()`],
      [`import { ${name} } from '../src';`, `${name}()`],
      [`import { ${name} } from '@/${name}';`, `[${name}(), fs.readFileSync(${fixture}, 'utf8')]`],
      [`import * as all from '../src';`, `[Object.keys(all), all.${name}()]`],
      [`import { ${mocked} } from '../src/${mocked}'; jest.mock('../src/${mocked}');`, `${mocked}()`],
      ['', `require('../src/' + '${name}').${name}()`],
      ['', `[fs.readdirSync('fixtures'), require('pkg').id]`],
      ['', `fs.existsSync(${fixture})`],
    ][index % 8]!;
    this.project.write({
      [this.testFiles[index]!]:
        `import * as fs from 'node:fs';\nimport { check } from '../check';\n${head}\ntest('it', () => check('t${index}', () => ${observed}));`,
    });
  }

  private writeConfig(): void {
    const config = {
      testEnvironment: './environment.cjs',
      setupFiles: ['./setup.ts'],
      globals: { setting: ++this.serial },
    };
    this.project.write({ 'jest.config.json': { preset: 'jest-slipstream', ...config } });
  }

  private writeTsconfig(): void {
    const paths = { '@/*': ['./override/*', './src/*'] };
    this.project.write({
      'tsconfig.json': {
        compilerOptions: { target: 'es2022', useDefineForClassFields: this.below(2) === 0, paths },
      },
    });
  }

  private pick<Item>(items: Item[]): Item {
    return items[this.below(items.length)]!;
  }

  /** A linear congruential generator, of which only the high bits are used. */
  private below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }
}
