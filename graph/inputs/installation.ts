// Node and the installed packages. A package's files are inputs of the tests that load them, so lock files
// add only what those do not show: above all, what runs outside the sandbox.
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { packageAt } from '../../config/installed-package';
import { optionsOf } from '../../config/options';
import { BUILD_DIR, isPackageFile } from '../../config/paths';
import { LockFiles } from '../lock-files';
import { LOCK_FILE_NAMES } from '../lock-files/read';
import { UNSTABLE } from '../storage/record';
import { checksTypes, pluginsOf } from './config-digest';
import type { Disk } from './disk';
import { memoize } from './memoize';

export const NODE_VERSION = `${process.version} ${process.platform}`;

/** These run outside the sandbox, even if the process that saves the record never loads them. */
const ALWAYS_OUTSIDE = ['jest', 'jest-slipstream', 'jest-environment-jsdom', 'jsdom'];
const BUILD_ID = path.join(BUILD_DIR, 'build-id');

/** A package's entry point, and the manifest that has its version. */
export function withManifest(file: string): string[] {
  const folder = packageAt(file)?.folder;
  return folder === undefined ? [file] : [file, path.join(folder, 'package.json')];
}

function patchesIn(folder: string, disk: Disk): string[] {
  const patches = path.join(folder, 'patches');
  return disk.list(patches).map(({ name }) => path.join(patches, name));
}

export class Installation {
  readonly locks: LockFiles;
  private readonly lockPaths: string[];
  /** Any change to one of these affects every test. */
  private readonly wholeFiles: string[];
  private readonly trusted: string[];

  constructor(
    config: Config.ProjectConfig,
    globalConfig: Config.GlobalConfig,
    private readonly disk: Disk,
  ) {
    const plugins = pluginsOf(config, globalConfig).filter(isPackageFile);
    const installedIn = plugins.map((file) =>
      file.slice(0, file.indexOf(`${path.sep}node_modules${path.sep}`)),
    );
    const folders = [...new Set([disk.rootDir, ...installedIn])];
    this.lockPaths = folders
      .flatMap((folder) => LOCK_FILE_NAMES.map((name) => path.join(folder, name)))
      .filter((file) => disk.typeOf(file) === 'file');
    this.locks = new LockFiles(this.lockPaths, disk, config, disk.hash(BUILD_ID));
    this.trusted = optionsOf(config).trustedPackages;
    this.wholeFiles = [
      BUILD_ID,
      ...plugins.flatMap(withManifest),
      ...folders.flatMap((folder) => patchesIn(folder, disk)),
      // Under ts-jest, the types of a package that never runs can fail a test.
      ...(checksTypes(config) ? this.lockPaths : this.locks.unreadable()),
    ];
  }

  /** What the lock files say of the package in a folder. A trusted one may run any of its dependencies unseen. */
  readonly ofPackage = memoize((folder) => {
    const id = this.idOf(folder);
    const isTrusted = this.trusted.includes(packageAt(folder)!.name);
    return isTrusted ? this.locks.digestWithDependencies([id]) : this.locks.digest(id);
  });

  /** A short list of packages from which the lock files lead to those in all these folders. */
  rootsAmong(folders: Iterable<string>): string[] {
    const ids = [...folders].sort().map((folder) => this.idOf(folder));
    return this.locks.roots([...ALWAYS_OUTSIDE, ...ids]).filter((id) => !ALWAYS_OUTSIDE.includes(id));
  }

  /** Covers Jest, its plugins, `roots` and all that those depend on. With `since`, no file may be newer. */
  outsideSandbox(roots: string[], since?: number): string {
    const { disk, wholeFiles, lockPaths, locks } = this;
    const isNew = (file: string): boolean => since !== undefined && disk.changedSince(file, since);
    if ([...wholeFiles, ...lockPaths].some(isNew)) return UNSTABLE;
    const hashes = [...new Set(wholeFiles.map(disk.hash))].sort();
    return contentHash([...hashes, locks.digestWithDependencies([...ALWAYS_OUTSIDE, ...roots])].join());
  }

  /** The manifest is read only if the version matters. */
  private idOf(folder: string): string {
    const { name } = packageAt(folder)!;
    const manifest = this.locks.hasSeveralVersions(name) && this.disk.json(path.join(folder, 'package.json'));
    return manifest && typeof manifest.version === 'string' ? `${name}@${manifest.version}` : name;
  }
}
