// A program: for each path or glob among its arguments, writes the projects' configs to descriptor 3.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Config } from '@jest/types';
import { resolveFromJest } from './jest-packages';

const CONFIG_FILE = /\.(?:json|[cm]?[jt]s)$/;
/** An inline project that has one of these draws a warning from Jest, which ignores them anyway. */
const GLOBAL_KEYS = ['reporters', 'watchPlugins', 'projects'];

const requireFromConfig = createRequire(resolveFromJest('jest-config'));
const glob = requireFromConfig('glob') as { sync(pattern: string, options: object): string[] };
const { readInitialOptions } = requireFromConfig('jest-config') as {
  readInitialOptions(file: string): Promise<{ config: Config.InitialOptions; configPath: string | null }>;
};

function matches(pattern: string): string[] {
  const found = fs.existsSync(pattern) ? [pattern] : glob.sync(pattern, { windowsPathsNoEscape: true });
  if (found.length === 0) throw new Error(`nothing matches ${pattern}. Correct the path, or remove it.`);
  return found.sort().filter((file) => CONFIG_FILE.test(file) || fs.statSync(file).isDirectory());
}

async function readProject(file: string): Promise<object> {
  const { config, configPath } = await readInitialOptions(file);
  // Jest looks upward from a folder that has no config, and finds the one that lists it.
  if (path.relative(file, configPath ?? file).startsWith('..')) return { rootDir: file };
  return Object.fromEntries(Object.entries(config).filter(([key]) => !GLOBAL_KEYS.includes(key)));
}

async function main(): Promise<void> {
  const projects = await Promise.all(
    process.argv.slice(2).map((pattern) => Promise.all(matches(pattern).map(readProject))),
  );
  const json = JSON.stringify(projects, (_, value) => (value instanceof RegExp ? value.source : value));
  fs.createWriteStream('', { fd: 3 }).end(json, () => process.exit(0));
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
