// Jest's globalSetup: lays out a folder as a user's would be, with the build in node_modules.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const repository = path.join(__dirname, '..');

module.exports = function installProduct() {
  // `npm run test:versions` brings a folder of its own, with another Jest in it.
  if (process.env.SLIPSTREAM_E2E_ROOT) return;
  const root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'slipstream-e2e-'));
  const modules = path.join(root, 'node_modules');
  for (const name of [
    'package.json',
    ...require('../package.json').files.filter((name) => !name.startsWith('docs')),
  ]) {
    fs.cpSync(path.join(repository, name), path.join(modules, 'jest-slipstream', name), { recursive: true });
  }
  for (const name of fs.readdirSync(path.join(repository, 'node_modules'))) {
    if (name.startsWith('.')) continue;
    fs.symlinkSync(path.join(repository, 'node_modules', name), path.join(modules, name), 'junction');
  }
  process.env.SLIPSTREAM_E2E_ROOT = root;
  process.once('exit', () => fs.rmSync(root, { recursive: true, force: true }));
};
