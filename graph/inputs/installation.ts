// Node, and the packages that run outside the sandbox. Those that a test loads are inputs of their own.
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { BUILD_DIR, isPackageFile } from '../../config/paths';
import { UNSTABLE } from '../storage/record';
import { pluginsOf } from './config-digest';
import type { Disk } from './disk';

export const NODE_VERSION = `${process.version} ${process.platform}`;

/** What should be installed, and each package manager's note of what is. */
const LOCK_FILES = [
  'package-lock.json',
  'npm-shrinkwrap.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'bun.lock',
  'bun.lockb',
  'node_modules/.package-lock.json',
  'node_modules/.yarn-state.yml',
  'node_modules/.pnpm/lock.yaml',
];

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/s;

export function packageFolderOf(file: string): string | undefined {
  return PACKAGE_FOLDER.exec(file)?.[0];
}

/** A package's entry point, and the manifest that has its version. */
export function withManifest(file: string): string[] {
  const folder = packageFolderOf(file);
  return folder === undefined ? [file] : [file, path.join(folder, 'package.json')];
}

function installRecords(folder: string, disk: Disk): string[] {
  const patches = disk.list(path.join(folder, 'patches')).map(({ name }) => `patches/${name}`);
  const files = [...LOCK_FILES, ...patches.sort()].map((name) => path.join(folder, name));
  return files.filter((file) => disk.typeOf(file) === 'file');
}

/** With `since`, it is unstable if any of the files is newer. */
export function packagesDigest(
  config: Config.ProjectConfig,
  globalConfig: Config.GlobalConfig,
  disk: Disk,
  since?: number,
): string {
  const plugins = pluginsOf(config, globalConfig).filter(isPackageFile);
  const installedIn = plugins.map((file) =>
    file.slice(0, file.indexOf(`${path.sep}node_modules${path.sep}`)),
  );
  const files = [
    path.join(BUILD_DIR, 'build-id'),
    ...plugins.flatMap(withManifest),
    ...[...new Set([disk.rootDir, ...installedIn])].flatMap((folder) => installRecords(folder, disk)),
  ];
  if (since !== undefined && files.some((file) => disk.changedSince(file, since))) return UNSTABLE;
  return contentHash([...new Set(files.map(disk.hash))].sort().join());
}
