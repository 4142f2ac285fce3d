// A random project in which each test's title is all that the test could observe. Its features share no
// module, so that many changes can be tried at once without one hiding another.
import fs from 'node:fs';
import { Project } from '../project';
import { FUNCTIONS, GeneratedModule } from './generated-module';
import { range, type Random } from './random';

const FEATURES = [...'abcdefghij'];
const MODULES = 3;
const TESTS = 4;

const SETUP = `
const seen: unknown[] = [];
Object.assign(globalThis, {
  see: (...values: unknown[]) => void seen.push(values),
  observe(work: () => unknown) {
    try { work(); } catch (error) { seen.push(String((error as Error).message).split('\\n')[0]); }
    test(JSON.stringify([seen, (globalThis as any).setting]), () => {});
  },
});`;

type Change = [name: string, make: () => unknown];

export class GeneratedProject {
  readonly project = new Project({ 'setup.ts': SETUP });
  readonly testFiles = FEATURES.flatMap((feature) =>
    range(TESTS).map((index) => `${feature}${index}.test.ts`),
  );
  /** The environment variables that its commands should get. */
  readonly variables: Record<string, string | undefined> = {};
  private readonly modules = new Map<string, GeneratedModule[]>();
  /** Modules that are broken or missing until `repair` is called. */
  private readonly damaged = new Set<GeneratedModule>();

  constructor(
    private readonly options: object,
    private readonly random: Random,
  ) {
    for (const feature of FEATURES) this.addFeature(feature);
    for (const name of this.testFiles) this.writeTest(name);
    this.writeConfig();
    this.writeTsconfig();
  }

  /** Makes one random change, and describes it. */
  mutate(): string {
    const { random } = this;
    const feature = random.pick(FEATURES);
    const module = random.pick(this.modules.get(feature)!);
    const isEdit = !random.oneIn(4);
    const others = (): Change[] =>
      random.oneIn(60) ? this.wholeChanges() : this.changesAround(feature, module);
    const [name, make] = random.pick(isEdit ? module.changes() : others());
    make();
    if (isEdit) this.write(module);
    if (name === 'break a body' || name === 'delete') this.damaged.add(module);
    return `${name} (${module.name})`;
  }

  repair(): void {
    for (const module of this.damaged) this.write(module);
    this.damaged.clear();
  }

  private changesAround(feature: string, { name }: GeneratedModule): Change[] {
    const { project, random } = this;
    const value = random.fresh();
    const standIn = range(FUNCTIONS)
      .map((index) => `export const ${name}f${index} = () => see(${value});`)
      .join('\n');
    const installed = `node_modules/pkg-${feature}`;
    const fixture = `fixtures/${feature}/${random.below(2)}.txt`;
    return [
      ['delete', () => fs.rmSync(project.path(`src/${name}.ts`), { force: true })],
      ['shadow by extension', () => this.toggle(`src/${name}.js`, standIn)],
      ['shadow an alias', () => this.toggle(`override/${name}.ts`, standIn)],
      ['shadow a package', () => this.toggle(`src/${installed}.js`, `exports.id = ${value};`)],
      ['mock a module', () => this.toggle(`src/__mocks__/${name}.ts`, standIn)],
      ['mock a package', () => this.toggle(`__mocks__/pkg-${feature}.js`, `exports.id = ${value};`)],
      [
        'patch a package',
        () => project.write({ [`${installed}/${random.below(2)}.js`]: `exports.id = ${value};` }),
      ],
      [
        'change a main',
        () => project.write({ [`${installed}/package.json`]: { main: `${random.below(2)}.js` } }),
      ],
      ['edit a fixture', () => project.write({ [fixture]: `text ${value}` })],
      ['add or delete a fixture', () => this.toggle(fixture, 'new')],
      [
        'set a variable',
        () => (this.variables[`FEATURE_${feature}`] = random.oneIn(3) ? undefined : `${value}`),
      ],
      ['rewrite a test', () => this.writeTest(`${feature}${random.below(TESTS)}.test.ts`)],
    ];
  }

  /** These affect nearly every test, so they are rare. */
  private wholeChanges(): Change[] {
    const nearer = { extends: '../tsconfig.json', compilerOptions: { useDefineForClassFields: true } };
    return [
      ['edit the setup', () => this.project.write({ 'setup.ts': `${SETUP} see(${this.random.fresh()});` })],
      ['edit the config', () => this.writeConfig()],
      ['edit the tsconfig', () => this.writeTsconfig()],
      ['add a tsconfig', () => this.toggle('src/tsconfig.json', JSON.stringify(nearer))],
    ];
  }

  private addFeature(feature: string): void {
    const names = range(MODULES).map((index) => `${feature}m${index}`);
    const otherInputs = [
      `require('pkg-${feature}').id`,
      `process.env.FEATURE_${feature}`,
      `'FEATURE_${feature}' in process.env`,
      `require('fs').existsSync('fixtures/${feature}/1.txt')`,
      `require('fs').readdirSync('fixtures/${feature}')`,
      `require('fs').readdirSync('fixtures/${feature}').map((name: string) => require('fs').readFileSync('fixtures/${feature}/' + name, 'utf8'))`,
    ];
    const modules = names.map(
      (name, index) => new GeneratedModule(name, names.slice(index + 1), otherInputs, this.random),
    );
    this.modules.set(feature, modules);
    for (const module of modules) this.write(module);
    this.project.write({
      [`src/${feature}.ts`]: names.map((name) => `export * from './${name}';`).join('\n'),
      [`fixtures/${feature}/0.txt`]: 'first',
      [`node_modules/pkg-${feature}/package.json`]: { main: '0.js' },
      [`node_modules/pkg-${feature}/0.js`]: 'exports.id = 0;',
      [`node_modules/pkg-${feature}/1.js`]: 'exports.id = 1;',
    });
  }

  private write(module: GeneratedModule): void {
    this.project.write({ [`src/${module.name}.ts`]: module.text() });
  }

  private toggle(name: string, text: string): void {
    if (fs.existsSync(this.project.path(name))) fs.rmSync(this.project.path(name));
    else this.project.write({ [name]: text });
  }

  private writeTest(file: string): void {
    const { random } = this;
    const barrel = `'./src/${file[0]}'`;
    const module = `${file[0]}m${random.below(MODULES)}`;
    const name = `${module}f${random.below(FUNCTIONS)}`;
    const direct = `import { ${name} } from './src/${module}';`;
    const [head, work] = random.pick([
      [direct, `${name}()`],
      [direct, `see(String(${name}).replace(/\\s/g, ''), ${name}.length)`],
      [`import { ${name} } from ${barrel};`, `${name}()`],
      [`import { ${name} } from '@/${module}';`, `${name}()`],
      [`import * as all from ${barrel};`, `[see(Object.keys(all)), all.${name}()]`],
      [`${direct} jest.mock('./src/${module}');`, `${name}()`],
      [`${direct} jest.mock('./src/${file[0]}m2');`, `${name}()`],
      ['', `[1, 2].map(() => jest.isolateModules(() => require('./src/' + '${module}').${name}()))`],
    ]);
    this.project.write({ [file]: `${head}\nobserve(() => ${work});` });
  }

  private writeConfig(): void {
    const globals = { setting: this.random.fresh(), 'jest-slipstream': this.options };
    this.project.write({
      'jest.config.json': { preset: 'jest-slipstream', setupFiles: ['./setup.ts'], globals },
    });
  }

  private writeTsconfig(): void {
    const paths = { '@/*': ['./override/*', './src/*'] };
    const compilerOptions = { target: 'es2022', useDefineForClassFields: this.random.oneIn(2), paths };
    this.project.write({ 'tsconfig.json': { compilerOptions } });
  }
}
