// `npm run test:versions [FILTER...]`: installs other versions of Jest and Node from npm, beside the packed
// product, and runs the e2e projects on each. A filter is part of a row's name, such as "jest 29.7, node 20".
import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FOR_WINDOWS, windowsPath, Wine } from './wine.mjs';

const repository = path.join(import.meta.dirname, '..');
const { devDependencies } = JSON.parse(fs.readFileSync(path.join(repository, 'package.json'), 'utf8'));

const JESTS = ['29.7', '30.0', '30.3', '30.4', '30'];
const NODES = ['20', '22', '24'];
/** What the e2e projects import. */
const LIBRARIES = [
  '@swc/jest',
  '@testing-library/dom',
  '@testing-library/react',
  '@types/jest',
  '@types/node',
  'date-fns',
  'jest-extended',
  'lodash-es',
  'mock-fs',
  'msw',
  'nanoid',
  'react',
  'react-dom',
  'reflect-metadata',
  'rxjs',
  'ts-jest',
  'typescript',
].map((name) => `${name}@${devDependencies[name]}`);
/** These take long, and have nothing to do with the version of Jest or Node. */
const LEFT_OUT = ['affected-mutations', 'picture', 'alone'];
/** These take as long as the rest, so they run once for each Jest and once for each Node. */
const LONG = ['affected', 'cli', 'watch', 'property'];
/** The tests that run under Wine. */
const ON_WINDOWS = ['typescript', 'resolve', 'mocking'];
const allBut = (names) => ['e2e/', '--testPathIgnorePatterns', ...names.map((name) => `${name}.test`)];

const ROWS = [
  ...JESTS.flatMap((jest) =>
    NODES.map((node) => ({
      name: `jest ${jest}, node ${node}`,
      packages: [`jest@${jest}`, `jest-environment-jsdom@${jest}`, ...LIBRARIES],
      node,
      tests: allBut(jest === JESTS.at(-1) || node === NODES[0] ? LEFT_OUT : [...LEFT_OUT, ...LONG]),
    })),
  ),
  { name: 'jest 27, parts alone', packages: ['jest@27'], tests: ['e2e/alone'] },
  { name: 'jest 25, matchers alone', packages: ['jest@25'], tests: ['e2e/alone', '-t', 'matchers'] },
  { name: 'typescript 7', packages: ['jest@30', 'typescript@7', 'nanoid@5'], tests: ['e2e/examples'] },
  ...[JESTS[0], JESTS.at(-1)].map((jest) => ({
    name: `windows under wine, jest ${jest}`,
    packages: [...FOR_WINDOWS, `jest@${jest}`, `jest-environment-jsdom@${jest}`, ...LIBRARIES],
    tests: ON_WINDOWS.map((name) => `e2e/${name}.test.ts`),
    isWindows: true,
  })),
];

const scratch = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'slipstream-versions-'));
process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
const installed = new Map();

function install(packages) {
  const names = packages.map((name) => JSON.stringify(name)).join(' ');
  if (!installed.has(names)) {
    const root = path.join(scratch, String(installed.size));
    fs.mkdirSync(root);
    fs.writeFileSync(path.join(root, 'package.json'), '{}');
    execSync(`npm install --no-audit --no-fund --loglevel=error ${names}`, { cwd: root, stdio: 'inherit' });
    installed.set(names, root);
  }
  return installed.get(names);
}

function nodeBinary(major) {
  if (major === undefined || process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const isWindows = process.platform === 'win32';
  const system = isWindows
    ? 'win'
    : process.platform === 'darwin' && process.arch === 'arm64'
      ? 'bin-darwin'
      : process.platform;
  const name = `node-${system}-${process.arch}`;
  return path.join(
    install([`${name}@${major}`]),
    'node_modules',
    name,
    'bin',
    isWindows ? 'node.exe' : 'node',
  );
}

function passes({ packages, node, tests }, tarball) {
  const env = { ...process.env, SLIPSTREAM_E2E_ROOT: install([...packages, tarball]) };
  const jest = path.join(repository, 'node_modules', 'jest', 'bin', 'jest.js');
  const args = [jest, ...tests, `--maxWorkers=${os.availableParallelism()}`, '--reporters=default'];
  return spawnSync(nodeBinary(node), args, { cwd: repository, env, stdio: 'inherit' }).status === 0;
}

let wine;

/** The repository's own packages are Linux's, so the tests are copied to where Windows' are, and run there. */
function passesOnWindows({ packages, tests }, tarball) {
  const missing = Wine.missingTools();
  if (missing.length > 0) {
    console.error(`This row needs ${missing.join(', ')} on the PATH. See docs/versions.md.`);
    return false;
  }
  wine ??= new Wine(path.join(scratch, 'wine'));
  const root = install([...packages, tarball]);
  fs.cpSync(path.join(repository, 'e2e'), path.join(root, 'e2e'), { recursive: true });
  const config = { preset: 'jest-slipstream', roots: ['e2e'], testTimeout: 300_000 };
  fs.writeFileSync(path.join(root, 'windows.json'), JSON.stringify(config));
  const args = ['node_modules/jest/bin/jest.js', '--config=windows.json', '-i', '--runTestsByPath', ...tests];
  return wine.node(args, { cwd: root, env: { SLIPSTREAM_E2E_ROOT: windowsPath(root) } }) === 0;
}

const filters = process.argv.slice(2);
const rows = ROWS.filter(
  ({ name }) => filters.length === 0 || filters.some((filter) => name.includes(filter)),
);
if (rows.length === 0)
  throw new Error(`No row matches. The rows are:\n${ROWS.map(({ name }) => name).join('\n')}`);

execSync(`npm pack --silent --pack-destination ${JSON.stringify(scratch)}`, {
  cwd: repository,
  stdio: 'inherit',
});
const tarball = path.join(
  scratch,
  fs.readdirSync(scratch).find((name) => name.endsWith('.tgz')),
);
const results = rows.map((row) => {
  console.log(`\n== ${row.name}`);
  return (row.isWindows ? passesOnWindows : passes)(row, tarball);
});
rows.forEach(({ name }, index) => console.log(`${results[index] ? 'ok  ' : 'FAIL'} ${name}`));
const failed = results.filter((result) => !result).length;
console.log(`${rows.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
