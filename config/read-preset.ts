// Another preset, read as jest-config's `setupPreset` will read it.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Config } from '@jest/types';
import { requireFromJest } from './jest-packages';
import { fromRootDir } from './paths';

const EXTENSIONS = ['.json', '.js', '.cjs', '.mjs'];
const PRINT_PRESET = `import(process.argv[1]).then(async (preset) => {
  require('fs').writeSync(3, JSON.stringify(await preset.default));
  process.exit();
});`;

function findPreset(name: string, rootDir: string): string | null {
  const isPath = /^(?:\.|<rootDir>)/.test(name) || path.isAbsolute(name);
  const target = isPath ? fromRootDir(rootDir, name) : `${name}/jest-preset`;
  const { default: Resolver } = requireFromJest<typeof import('jest-resolve')>('jest-resolve');
  const find = (specifier: string): string | null =>
    Resolver.findNodeModule(specifier, { basedir: rootDir, extensions: EXTENSIONS });
  // Jest 29 takes an absolute path for the preset's folder.
  return find(target) ?? (isPath ? find(path.join(target, 'jest-preset')) : null);
}

/** Only another process can wait for a preset that awaits. */
function readAsyncPreset(file: string): Config.InitialOptions {
  const { output } = spawnSync(process.execPath, ['-e', PRINT_PRESET, pathToFileURL(file).href], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  return JSON.parse(String(output[3]));
}

function load(file: string): Config.InitialOptions {
  try {
    const exports = require(file);
    const preset = exports.__esModule ? exports.default : exports;
    return 'then' in preset ? readAsyncPreset(file) : preset;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_REQUIRE_ASYNC_MODULE' || code === 'ERR_REQUIRE_ESM') return readAsyncPreset(file);
    throw error;
  }
}

/** A preset that is missing or broken counts as empty, because Jest is about to report it in its own words. */
export function readPreset(name: string, rootDirs: string[]): Config.InitialOptions {
  const file = rootDirs.map((rootDir) => findPreset(name, rootDir)).find(Boolean);
  try {
    return file ? load(file) : {};
  } catch {
    return {};
  }
}
