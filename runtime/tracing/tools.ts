// Project files that Node itself loaded: the config, environments, transformers, resolvers and their imports.
import { readFileSync } from 'node:fs';
import type { Config } from '@jest/types';
import { packageAt } from '../../config/installed-package';
import { isPackageFile } from '../../config/paths';

const verdicts = new Map<string, boolean>();

/** The folders of the packages that Node itself has loaded, as of the last call of `toolsOf`. */
export const toolPackages = new Set<string>();

function isProjectFile(file: string): boolean {
  let verdict = verdicts.get(file);
  if (verdict === undefined) {
    verdicts.set(file, (verdict = !isPackageFile(file)));
    const folder = packageAt(file)?.folder;
    if (folder) toolPackages.add(folder);
  }
  return verdict;
}

function withImports(files: string[]): Set<string> {
  const found = new Set(files);
  for (const file of found) {
    for (const { filename } of require.cache[file]?.children ?? []) {
      if (filename && isProjectFile(filename)) found.add(filename);
    }
  }
  return found;
}

function isEnvironment(file: string): boolean {
  try {
    const { exports } = require.cache[file]!;
    return typeof (exports.default ?? exports).prototype?.getVmContext === 'function';
  } catch {
    return false;
  }
}

function namesItsEnvironment(testPath: string): boolean {
  try {
    return /@jest-environment\s/.test(readFileSync(testPath, 'utf8'));
  } catch {
    return true;
  }
}

/** The plugins that only choose tests or show their results. */
function onlookers(globalConfig: Config.GlobalConfig): unknown[] {
  const { reporters, watchPlugins, testSequencer, filter, testResultsProcessor } = globalConfig;
  const listed = [
    ...(reporters ?? []).map(([file]) => file),
    ...(watchPlugins ?? []).map(({ path }) => path),
  ];
  return [...listed, testSequencer, filter, testResultsProcessor];
}

/** The project files in Node's own cache that may bear on this test file. */
export function toolsOf(
  testPath: string,
  config: Config.ProjectConfig,
  globalConfig: Config.GlobalConfig,
): string[] {
  const loaded = Object.keys(require.cache).filter(isProjectFile);
  const others = loaded.filter((file) => file !== config.testEnvironment && isEnvironment(file));
  const unrelated = others.length > 0 && !namesItsEnvironment(testPath) ? others : [];
  const plugins = onlookers(globalConfig);
  const excluded = withImports([...unrelated, ...loaded.filter((file) => plugins.includes(file))]);
  return [...withImports(loaded.filter((file) => !excluded.has(file) || file === config.testEnvironment))];
}
