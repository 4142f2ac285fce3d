import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expectPasses, Project, root } from './project';

const listing = ({ dir }: Project) => fs.readdirSync(dir, { recursive: true, encoding: 'utf8' }).sort();

test('Babel keeps the one file that needs its plugin, and nothing but the config is written', () => {
  const project = new Project({
    'package.json': { name: 'app', devDependencies: { 'identity-obj-proxy': '*' } },
    'jest.config.mjs':
      "export default {\n  moduleNameMapper: { '\\\\.css$': 'identity-obj-proxy' },\n  collectCoverage: true,\n};\n",
    'babel.config.js': `module.exports = { plugins: [({ types }) => ({ visitor: {
      Identifier(path) { if (path.node.name === 'BUILD') path.replaceWith(types.numericLiteral(7)); },
    } })] };`,
    'version.js': 'module.exports = BUILD;',
    'a.test.js': `
      test('is stamped', () => expect(require('./version')).toBe(7));
      test('has no snapshot yet', () => expect(1).toMatchSnapshot());`,
  });
  const before = listing(project);

  const { status, output } = project.slipstream('migrate');
  expect({ status, output }).toMatchObject({ status: 0 });
  expect(output).toContain('2 of 2 verdicts equal, in 1 test file. As before, 1 test failed.');
  expect(output).toMatch(/cold cache .*×\nwarm cache .*×/);
  expect(output).toContain('can now be removed: identity-obj-proxy');
  expect(listing(project)).toEqual(before);
  const migrated = project.read('jest.config.mjs');
  expect(migrated).toContain("transform: { '/version\\\\.js$': 'babel-jest' }");
  expectPasses(project.jest(), 2);

  expect(project.slipstream('migrate').output).toContain('nothing to change');
  expect(project.read('jest.config.mjs')).toBe(migrated);
});

test('an interrupt in the middle of a trial leaves the project as it was', async () => {
  const project = new Project({
    'jest.config.js': 'module.exports = {};',
    'esm.mjs': 'export {};',
    'a.test.js': `test('waits under the preset', async () => {
      try { require('./esm.mjs'); } catch { return; }
      require('fs').writeFileSync(require('os').tmpdir() + '/trial', '');
      await new Promise(() => {});
    }, 600_000);`,
  });
  const before = listing(project);
  const cli = path.join(root, 'node_modules', 'jest-slipstream', 'build', 'cli', 'index.js');
  const child = spawn(process.execPath, [cli, 'migrate'], { cwd: project.dir, env: project.env });
  const ended = once(child, 'exit');
  while (child.exitCode === null && !fs.existsSync(path.join(project.env.TMPDIR, 'trial'))) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  child.kill('SIGINT');

  expect(await ended).toEqual([130, null]);
  expect(listing(project)).toEqual(before);
  expect(project.read('jest.config.js')).toBe('module.exports = {};');
  // Jest's own cache folder holds the command's bytecode.
  expect(fs.readdirSync(project.env.TMPDIR).filter((name) => !/^jest(_|$)/.test(name))).toEqual(['trial']);
});

test('--dry-run shows the edit of each project, wraps what it cannot edit, and writes nothing', () => {
  const made =
    "const make = (config) => async () => ({ ...config, transform: { '\\\\.ts$': '@swc/jest' } });";
  const project = new Project({
    'jest.config.json': { projects: ['<rootDir>/packages/*'] },
    'packages/a/package.json': { jest: { preset: 'ts-jest' } },
    'packages/b/jest.config.js': `${made}\nmodule.exports = make({});`,
  });
  const { output } = project.slipstream('migrate', '--dry-run');
  expect(output).toMatch(/packages\/a\/package\.json\n[^]*"typecheck": true/);
  expect(output).toContain(
    "+ module.exports = withSlipstream(withoutCompilers(make({})), { affectedBy: 'function' });",
  );
  expect(project.read('jest.config.json')).not.toContain('slipstream');
  expect(project.slipstream('migrate', '-u')).toMatchObject({
    status: 2,
    output: expect.stringContaining('--updateSnapshot'),
  });
});
