import path from 'node:path';
import type { Config } from '@jest/types';
import { isPackageFile, relativePath } from '../config/paths';
import { pluginsOf } from '../graph/inputs/config-digest';
import { toGraph } from '../graph/storage/read-graph';
import { projectName, type RunRecord } from '../graph/storage/record';

/** A project's globalSetup, environment and the like, with what they have required in this process. */
function pluginFiles(config: Config.ProjectConfig, globalConfig: Config.GlobalConfig): Set<string> {
  const files = new Set(pluginsOf(config, globalConfig));
  for (const file of files) {
    if (isPackageFile(file)) continue;
    for (const child of require.cache[file]?.children ?? []) files.add(child.filename);
  }
  return files;
}

/** The files that these tests load. Those that a lazy barrel left out count, as stock Jest loads them. */
export function loadedFiles(
  testFiles: Set<string>,
  record: RunRecord,
  config: Config.ProjectConfig,
  globalConfig: Config.GlobalConfig,
): string[] {
  const { rootDir } = globalConfig;
  const names = new Set([...testFiles].map((file) => relativePath(rootDir, file)));
  const tests = record.tests.filter((test) => test.project === projectName(config) && names.has(test.path));
  for (const { loaded, skipped } of toGraph({ ...record, tests }).tests) {
    for (const name of [...loaded, ...skipped]) names.add(name);
  }
  const files = [...names].map((name) => path.resolve(rootDir, name));
  return [...files, ...pluginFiles(config, globalConfig)].filter((file) => !isPackageFile(file));
}
