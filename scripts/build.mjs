// Compiles the source into build/, and stamps it with an id that every cache key includes.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildPage, buildTypeahead } from './build-bundles.mjs';

const root = path.join(import.meta.dirname, '..');
const build = path.join(root, 'build');
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

fs.rmSync(build, { recursive: true, force: true });
const { status } = spawnSync(process.execPath, [tsc, '-p', root, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
buildPage(build);
buildTypeahead(build);
fs.writeFileSync(path.join(build, 'empty.map'), '{"version":3,"sources":[],"names":[],"mappings":""}');
fs.chmodSync(path.join(build, 'cli', 'index.js'), 0o755);

const hash = createHash('sha1');
for (const file of fs.readdirSync(build, { recursive: true }).sort()) {
  if (file.endsWith('.js')) hash.update(fs.readFileSync(path.join(build, file)));
}
fs.writeFileSync(path.join(build, 'build-id'), hash.digest('hex'));
process.exitCode = status ?? 1;
