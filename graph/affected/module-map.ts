// Jest gives a watch plugin no resolver, and its crawler is asynchronous, so this builds one by hand.
import path from 'node:path';
import type { TestContext } from '@jest/reporters';
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';
import type { Disk } from '../inputs/disk';

export type Resolving = Pick<TestContext, 'resolver' | 'moduleMap'>;

const MOCKS = `${path.sep}__mocks__${path.sep}`;
const NOT_CRAWLED = new Set(['node_modules', '.git', '.hg', '.sl']);

function* filesOf(config: Config.ProjectConfig, disk: Disk): Generator<string> {
  const ignored = config.modulePathIgnorePatterns.map((pattern) => new RegExp(pattern));
  const folders = [...config.roots];
  for (const folder of folders) {
    for (const entry of disk.list(folder)) {
      const file = folder + path.sep + entry.name;
      if (NOT_CRAWLED.has(entry.name) || ignored.some((pattern) => pattern.test(file))) continue;
      if (entry.isDirectory()) folders.push(file);
      else yield file;
    }
  }
}

/** Undefined for a project with Haste modules, whose names only Jest can work out. */
export function crawl(config: Config.ProjectConfig, disk: Disk): Resolving | undefined {
  if (config.haste.hasteImplModulePath || config.haste.hasteMapModulePath) return undefined;
  const mocks = new Map<string, string>();
  const packages = new Map<unknown, string>();
  for (const file of filesOf(config, disk)) {
    if (file.endsWith(`${path.sep}package.json`)) packages.set(disk.json(file)?.name, file);
    const name = file.split(MOCKS)[1];
    const extension = path.extname(file);
    if (name === undefined || !config.moduleFileExtensions.includes(extension.slice(1))) continue;
    mocks.set(name.slice(0, -extension.length).replaceAll(path.sep, '/'), file);
  }
  const moduleMap = {
    getModule: () => null,
    getPackage: (name: string) => packages.get(name) ?? null,
    getMockModule: (name: string) => mocks.get(name) ?? mocks.get(`${name}/index`),
  } as unknown as Resolving['moduleMap'];
  const Runtime = requireFromJest<typeof import('jest-runtime')>('jest-runtime').default;
  return { moduleMap, resolver: Runtime.createResolver(config, moduleMap) };
}
