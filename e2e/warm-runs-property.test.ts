// Random edits to files, packages, links and configs. A warm run must give what a run with no cache gives.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expectPasses, Project } from './project';

const FOLDERS = Number(process.env.SLIPSTREAM_GRAPHS ?? 80);
/** A path is trusted from run to run only once it has been unchanged for this long. */
const SETTLING_MS = 2200;
const SPECIFIERS = [
  './a',
  './a.js',
  './dir',
  './dir/',
  './linked',
  'pkg',
  'pkg/sub',
  '@s/p',
  'outer',
  'linked',
  '@/a',
];

const where = `module.exports = __filename;`;
const START = {
  'src/a.ts': where,
  'src/dir/index.js': where,
  'src/one/index.js': where,
  'src/two/index.js': where,
  'other/a.ts': where,
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  'node_modules/pkg/package.json': { main: 'lib/main' },
  'node_modules/pkg/lib/main/index.js': where,
  'node_modules/pkg/index.js': where,
  'node_modules/pkg/sub/index.js': where,
  'node_modules/@s/p/package.json': { main: 'dist/absent.js' },
  'node_modules/@s/p/dist/other.js': where,
  'node_modules/@s/p/index.js': where,
  'node_modules/outer/index.js': `module.exports = [require('pkg'), require('./inner')];`,
  'node_modules/outer/inner.json': '"json"',
};

/** A file's new content, null to delete it, or where a link is to lead. */
const EDITS: Array<[string, string | object | null, link?: true]> = [
  ['src/a.ts', `module.exports = 'samesize';`],
  ['src/a.ts', null],
  ['src/a.js', where],
  ['src/dir.js', where],
  ['src/dir/package.json', { main: '../two' }],
  ['src/linked', 'two', true],
  ['src/node_modules/pkg/index.js', where],
  ['tsconfig.json', { compilerOptions: { paths: { '@/*': ['./other/*'] } } }],
  ['tsconfig.json', { compilerOptions: { paths: { pkg: ['./other/a'] } } }],
  ['package.json', { name: 'pkg', exports: './src/two/index.js' }],
  ['node_modules/pkg.js', where],
  ['node_modules/pkg', null],
  ['node_modules/pkg/package.json', { main: 'sub/index' }],
  ['node_modules/pkg/package.json', { exports: { '.': './index.js' } }],
  ['node_modules/pkg/lib/main.js', where],
  ['node_modules/pkg/lib/main/index.js', `export default 'now a module';`],
  ['node_modules/pkg/sub.js', where],
  ['node_modules/pkg/sub/package.json', { main: '../index.js' }],
  ['node_modules/@s/p/dist/absent.js', where],
  ['node_modules/@s/p.js', where],
  ['node_modules/outer/inner.js', where],
  ['node_modules/outer/node_modules/pkg/index.js', where],
  ['node_modules/linked', '../src/two', true],
];

test('a warm run sees every edit, and survives a damaged cache', async () => {
  const project = new Project({
    // Behind a resolver of the project's own, every import is resolved by Jest.
    'cold.json': { preset: 'jest-slipstream', resolver: './resolver.js', cache: false },
    'resolver.js': `module.exports = require('jest-slipstream/resolver');`,
    'a.test.js': `test('loads', () => require('fs').writeFileSync(process.env.OUT, JSON.stringify(
      Array.from({ length: ${FOLDERS} }, (_, at) => require('./f' + at + '/src/probe.js')))));`,
  });
  const apply = (at: number, [name, content, isLink]: (typeof EDITS)[number]) => {
    const file = `f${at}/${name}`;
    if (content === null || isLink) fs.rmSync(project.path(file), { recursive: true, force: true });
    if (isLink) fs.symlinkSync(content as string, project.path(file), 'dir');
    else if (content !== null) project.write({ [file]: content });
  };
  for (let at = 0; at < FOLDERS; at++) {
    for (const entry of Object.entries(START)) apply(at, entry);
    apply(at, ['src/linked', 'one', true]);
    apply(at, ['node_modules/linked', '../src/one', true]);
    const probe = `(name) => { try { return require(name); } catch (error) { return error.code ?? error.name; } }`;
    apply(at, ['src/probe.js', `module.exports = ${JSON.stringify(SPECIFIERS)}.map(${probe});`]);
  }
  const loaded = (...args: string[]) => {
    expectPasses(project.jest(['-i', ...args], { OUT: '../out.json' }), 1);
    return JSON.parse(project.read('../out.json'));
  };

  for (const seed of [1, 2]) {
    await sleep(SETTLING_MS);
    const before = loaded();
    const edits = fc.sample(fc.subarray(EDITS, { minLength: 1, maxLength: 2 }), { seed, numRuns: FOLDERS });
    // The first round tries each edit alone.
    edits.forEach((some, at) =>
      (seed === 1 && EDITS[at] ? [EDITS[at]] : some).forEach((edit) => apply(at, edit)),
    );
    const warm = loaded();
    expect(warm).not.toEqual(before);
    expect(warm).toEqual(loaded('-c', 'cold.json', '--cacheDirectory=../cold'));
  }

  const expected = JSON.parse(project.read('../out.json'));
  const names = fs.readdirSync(project.env.TMPDIR, { recursive: true, encoding: 'utf8' });
  const packs = names.filter((name) => name.endsWith('.pack')).map((name) => `${project.env.TMPDIR}/${name}`);
  expect(packs.length).toBeGreaterThan(0);
  for (const pack of packs)
    fs.writeFileSync(
      pack,
      fs.readFileSync(pack).map((byte, at) => (at % 9973 === 9972 ? ~byte : byte)),
    );
  expect(loaded()).toEqual(expected);
});
