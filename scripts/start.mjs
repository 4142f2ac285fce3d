// `npm start`: installs and builds if need be, then runs the shop example as a user's project would run.
import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import installProduct from '../e2e/install-product.cjs';

const repository = path.join(import.meta.dirname, '..');
const isInstalled = fs.existsSync(path.join(repository, 'node_modules', 'jest'));
if (!isInstalled)
  execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: repository, stdio: 'inherit' });
execSync('npm run build', { cwd: repository, stdio: 'inherit' });

installProduct();
const root = process.env.SLIPSTREAM_E2E_ROOT;
const shop = path.join(root, 'shop');
fs.cpSync(path.join(repository, 'e2e', 'examples', 'shop'), shop, { recursive: true });
const jest = path.join(root, 'node_modules', 'jest', 'bin', 'jest.js');
const { status } = spawnSync(process.execPath, [jest, '--verbose', ...process.argv.slice(2)], {
  cwd: shop,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
