import fs from 'node:fs';
import { configWith, expectPasses, Project, type Files } from './project';

const BY_FUNCTION = { affectedBy: 'function' };

function affected(project: Project): string[] {
  const run = project.slipstream('affected', '--list');
  if (run.status !== 0) throw new Error(run.output);
  return run.stdout.split('\n').flatMap((name) => name.replace(/\.test\.ts$/, '') || []);
}

const edit = (project: Project, name: string, from: string, to: string) =>
  project.write({ [name]: project.read(name).replace(from, to) });

/** A module whose function has the word `old` in it, and what a test does to use that function. */
const USES: Record<string, [module: string, use: string]> = {
  'accessor.ts': ["export const it = { set value(_: string) { 'old'; } };", "it.value = ''"],
  'async.ts': ["export async function it() { await 0; return 'old'; }", 'await it()'],
  'class-text.ts': ["export class it { method() { return 'old'; } }", 'Function.prototype.toString.call(it)'],
  'commonjs.js': ["'use strict'\nexports.it = function () { 'use strict'\nreturn 'old' }", 'it()'],
  'decorated.ts': [
    "const log = (..._: any[]) => {};\nexport class it { @log method() { return 'old'; } }",
    'new it().method()',
  ],
  'default.ts': ["export const it = (give = () => 'old') => give();", 'it()'],
  'field.ts': ["export class it { give = () => 'old'; }", 'new it().give()'],
  'generator.ts': ["export function* it() { yield 'old'; }", 'it().next()'],
  'nested.ts': ["const make = () => () => () => 'old';\nexport const it = make()();", 'it()'],
  'private.ts': [
    "export class it { static #own() { return 'old'; } static call() { it.#own(); } }",
    'it.call()',
  ],
  'reset.ts': ["export const it = () => 'old';", "it(); jest.resetModules(); require('./reset')"],
  'super.ts': [
    "export class it extends Map { constructor(readonly a = 1) { super(); this.set('old', a); } }",
    'new it()',
  ],
  'view.tsx': ['export const it = () => <p>\nold</p>;', 'it()'],
};
const NAMES = Object.keys(USES).map((file) => file.replace(/\.\w+$/, ''));

describe('an edit to a body', () => {
  const files: Files = {
    ...configWith(BY_FUNCTION),
    'tsconfig.json': { compilerOptions: { jsx: 'react-jsx', experimentalDecorators: true } },
    'loads.test.ts': `${NAMES.map((name) => `require('./${name}');`).join('')} test('it', () => {});`,
  };
  Object.entries(USES).forEach(([file, [module, use]], index) => {
    files[file] = module;
    files[`${NAMES[index]}.test.ts`] =
      `import { it } from './${NAMES[index]}'; test('it', async () => { ${use}; });`;
  });

  test('affects the tests that used it, from a record that shards made in workers and with coverage', () => {
    const project = new Project(files);
    [
      ['--maxWorkers=2', '--workerIdleMemoryLimit=1GB'],
      ['-i', '--coverage', '--coverageReporters=none'],
    ].forEach((args, at) => {
      expectPasses(project.jest([...args, `--shard=${at + 1}/2`]), 7);
      fs.mkdirSync(project.path(`../${at}`));
      fs.renameSync(project.path('.slipstream'), project.path(`../${at}/.slipstream`));
    });
    expect(project.slipstream('merge', '../0', '../1').status).toBe(0);

    const isEven = (_: string, index: number) => index % 2 === 0;
    for (const file of Object.keys(USES).filter(isEven)) edit(project, file, 'old', 'new');
    expect(affected(project)).toEqual(NAMES.filter(isEven));
    for (const file of Object.keys(USES)) edit(project, file, 'old', 'new');
    expect(affected(project)).toEqual(NAMES);
  });
});

describe('in a small shop', () => {
  const money = [
    "import { note } from './notes';",
    'export const RATE = (() => 0.2)();',
    'export function tax(amount: number) {',
    '  return [amount].map((one) => one * RATE)[0];',
    '}',
    'export class Purse {',
    '  get euros() { throw new Error(); }',
    '  unused() { return note; }',
    '}',
    'export const double = (n) => n > 0 ? n * 2 : 0;',
  ].join('\n');
  const shared = (use: string) =>
    `import { cachedMock } from 'jest-slipstream';
    import { label } from './label';
    cachedMock('./money', () => ({ ...jest.requireActual('./money'), label: label() }));
    test('it', () => { const money = require('./money'); ${use}; });`;
  const files = {
    'notes.ts': "export const note = '';",
    'money.ts': money,
    'label.ts': "export const label = () => 'old';",
    'tax.test.ts': "import { tax } from './money'; test('it', () => expect(tax(10)).toBe(2));",
    'purse.test.ts': `import { Purse } from './money';
      test('a stack has its columns', () => { try { new Purse().euros; } catch (error) { expect(error.stack).toContain('money.ts:7:23'); } });`,
    'text.test.ts': `import { double } from './money';
      test('it', () => {
        expect(\`\${double}\`).toMatchInlineSnapshot(\`"(n) => n > 0 ? n * 2 : 0"\`);
        expect(require('vm').runInNewContext(\`(\${double})(4)\`)).toBe(8);
        expect(\`\${double.toString}\`).toBe('function toString() { [native code] }');
      });`,
    'shared-1.test.ts': shared(''),
    'shared-2.test.ts': shared('money.double(1)'),
    'sequencer.cjs':
      "module.exports = class extends require('@jest/test-sequencer').default { sort(tests) { return tests.sort((a, b) => (a.path < b.path ? -1 : 1)); } };",
  };
  const everyTest = ['purse', 'shared-1', 'shared-2', 'tax', 'text'];
  const v8Coverage = ['-i', '--coverage', '--coverageProvider=v8', '--coverageReporters=lcovonly'];
  let project: Project;
  beforeAll(() => {
    project = new Project({ ...files, ...configWith(BY_FUNCTION, { testSequencer: './sequencer.cjs' }) });
    expectPasses(project.jest(v8Coverage), 5);
  });
  afterEach(() => project.write(files));

  test("V8's coverage is as by module", () => {
    const plain = new Project({ ...files, ...configWith({}, { testSequencer: './sequencer.cjs' }) });
    expectPasses(plain.jest(v8Coverage), 5);
    expect(project.read('coverage/lcov.info')).toBe(plain.read('coverage/lcov.info'));
  });

  test('the reason names the function, which a shared mock may have run in an earlier sandbox', () => {
    edit(project, 'money.ts', 'n * 2', 'n\n+ n');
    edit(project, 'money.ts', 'one * RATE', 'RATE * one');
    expect(project.slipstream('affected', '--list').output).toBe(
      'shared-2.test.ts\ntax.test.ts\ntext.test.ts\n' +
        'slipstream: 3 of 5 test files affected: double in money.ts changed (2), tax in money.ts changed (1).\n',
    );
  });

  test("what a shared mock's factory ran counts for each test that got the mock", () => {
    edit(project, 'label.ts', 'old', 'new');
    expect(affected(project)).toEqual(['shared-1', 'shared-2']);
  });

  test.each([
    ['runs as the module loads', '0.2', '1 / 5'],
    ['held the last use of an import', 'return note', 'return 0'],
    ['no longer satisfies V8', 'return note', 'let a; let a; return note'],
  ])('a body that %s affects all that loaded the module', (_, from, to) => {
    edit(project, 'money.ts', from, to);
    expect(affected(project)).toEqual(everyTest);
  });

  test('why lists the tests that ran the function on a line', () => {
    edit(project, 'money.ts', 'return [amount]', '\nreturn [amount]');
    expect(project.slipstream('why', 'money.ts:5').stdout).toBe('tax in money.ts ran in:\n  tax.test.ts\n');
    expect(project.slipstream('why', 'money.ts:9:3').stdout).toBe('No test ran Purse.unused in money.ts.\n');
    expect(project.slipstream('why', 'money.ts:12').output).toContain(
      'has no line 12. Give one from 1 to 11.',
    );
  });
});
