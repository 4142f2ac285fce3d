import crypto from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { configWith, expectPasses, Project, root, type Files } from './project';

const cli = path.join(root, 'node_modules', 'jest-slipstream', 'build', 'cli', 'index.js');

function affected(project: Project, env: object = {}): string[] {
  const run = project.node([cli, 'affected', '--list'], env);
  if (run.status !== 0) throw new Error(run.output);
  return run.stdout.split('\n').flatMap((name) => name.replace(/\.test\.js$/, '') || []);
}

const testsOf = (bodies: Record<string, string>): Files =>
  Object.fromEntries(
    Object.entries(bodies).map(([name, body]) => [`${name}.test.js`, `test('it', () => { ${body}; });`]),
  );

test('a variable is an input of the tests that read it by name, and its value stays out of the record', () => {
  const readers = {
    bracket: "process.env['reg' + 'ion'.trim()]",
    copied: 'const env = { ...process.env }; env.REGION',
    destructured: 'const { REGION } = process.env',
    dot: 'process.env.REGION',
    has: "'UNSET' in process.env",
    imported: "require('node:process').env.UNSET",
    job: 'process.env.GITHUB_RUN_ID',
    own: "Object.hasOwn(process.env, 'UNSET')",
    replaced: "jest.replaceProperty(process, 'env', { ...process.env }); process.env.UNSET",
    through: "require('settings').get('REGION')",
  };
  const others = {
    listed: 'Object.entries(process.env); for (const name in process.env) process.env[name]',
    overwritten: "process.env.REGION = 'own'; process.env.REGION",
    package: "require('settings')",
    prepared: 'process.env.FROM_SETUP, process.env.FROM_GLOBAL_SETUP, process.env.JEST_WORKER_ID',
  };
  const project = new Project({
    ...testsOf({ ...readers, ...others }),
    ...configWith({}, { setupFiles: ['./setup.js'], globalSetup: './start.js' }),
    'setup.js': 'process.env.FROM_SETUP = process.env.GITHUB_RUN_ID;',
    'start.js':
      'module.exports = () => { process.env.FROM_GLOBAL_SETUP = Math.random(); process.env.SEED; };',
    'node_modules/settings/index.js': 'process.env.REGION; exports.get = (name) => process.env[name];',
  });
  const env = { REGION: 'north-4711', region: 'a', GITHUB_RUN_ID: '1', OTHER: '1' };
  expectPasses(project.jest(['-i'], env), 14);
  expect(affected(project, { ...env, OTHER: '2', FROM_SETUP: '2' })).toEqual([]);
  expect(affected(project, { REGION: 'south', UNSET: '', GITHUB_RUN_ID: '2' })).toEqual(Object.keys(readers));
  expect(affected(project, { ...env, SEED: '1' })).toHaveLength(14);
  const hashes = ['md5', 'sha1', 'sha256'].map((name) =>
    crypto.createHash(name).update(env.REGION).digest('hex'),
  );
  for (const text of [env.REGION, ...hashes])
    expect(project.read('.slipstream/record')).not.toContain(text.slice(0, 8));
});

describe('with packages', () => {
  const lock = (versions: Record<string, string> = {}): Files => {
    const entry = (name: string, dependencies = {}) => ({
      [`node_modules/${name}`]: { version: versions[name] ?? '1.0.0', dependencies },
    });
    const packages = {
      ...entry('left', { shared: '*' }),
      ...entry('left/node_modules/shared'),
      ...entry('shared'),
      ...entry('tool', { binary: '*' }),
      ...entry('binary'),
      ...entry('compiler', { helper: '*' }),
      ...entry('helper'),
      ...entry('linter'),
    };
    return { 'package-lock.json': { lockfileVersion: 3, packages } };
  };
  const older = { 'left/node_modules/shared': '0.1.0' };
  const spawns = "exports.run = () => require('child_process').execSync('exit 0');";
  const always = ['addon', 'untrusted'];
  let project: Project;
  beforeAll(() => {
    const options = {
      trustedPackages: ['tool', 'native'],
      extraInputs: { 'e*.test.js': ['sql/**/*.sql', '!sql/old'] },
    };
    const loadsAddon = "try { require('./built.node'); } catch {}";
    project = new Project({
      ...configWith(options, { transform: { '\\.txt$': 'compiler' } }),
      ...lock(older),
      ...testsOf({
        addon: "require('bcrypt')",
        dotenv: 'try { process.loadEnvFile(); } catch {}',
        extra: '',
        left: "require('left')",
        shared: "require('shared'); require('native')",
        trusted: "require('tool').run()",
        untrusted: "require('other').run()",
      }),
      'sql/1.sql': '',
      'node_modules/bcrypt/index.js': loadsAddon,
      'node_modules/bcrypt/built.node': '',
      'node_modules/native/index.js': loadsAddon,
      'node_modules/native/built.node': '',
      'node_modules/compiler/index.js': "exports.process = () => ({ code: '' });",
      'node_modules/left/index.js': "require('shared');",
      'node_modules/left/node_modules/shared/index.js': '',
      'node_modules/left/node_modules/shared/package.json': { version: '0.1.0' },
      'node_modules/shared/index.js': '',
      'node_modules/shared/package.json': { version: '1.0.0' },
      'node_modules/tool/index.js': spawns,
      'node_modules/other/index.js': spawns,
    });
    expectPasses(project.jest(['-i']), 7);
  });
  afterEach(() => project.write(lock(older)));

  test('a test that always runs says which package to vouch for', () => {
    project.write({
      ...lock({ ...older, linter: '2.0.0' }),
      'package.json': { name: 'app', devDependencies: { linter: '2' } },
    });
    const { stdout, output } = project.slipstream('affected', '--list');
    expect(stdout).toBe('addon.test.js\nuntrusted.test.js\n');
    expect(output).toContain('bcrypt loads a native addon; list it in trustedPackages');
    expect(output).toContain('other starts a process; list it in trustedPackages');
  });

  test('an upgrade affects the tests that loaded that copy, or a trusted package that may run it', () => {
    project.write(lock({ 'left/node_modules/shared': '0.2.0', binary: '2.0.0' }));
    expect(affected(project)).toEqual([...always, 'left', 'trusted'].sort());
  });

  test('an upgrade of what a transformer depends on affects every test', () => {
    project.write(lock({ ...older, helper: '2.0.0' }));
    expect(affected(project)).toHaveLength(7);
  });

  test('extra inputs and the file of loadEnvFile count', () => {
    project.write({ 'sql/old/0.sql': '', 'sql/notes.txt': '', '.env': '' });
    expect(affected(project)).toEqual([...always, 'dotenv'].sort());
    fs.rmSync(project.path('.env'));
    project.write({ 'sql/new/2.sql': '' });
    expect(affected(project)).toEqual([...always, 'extra'].sort());
  });
});
