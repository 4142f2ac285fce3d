// Jest resolves each specifier anew from every folder. These shortcuts give its answers with less work.
import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import { packageScopeOf } from '../../config/package-scope';
import { RESOLVER } from '../../config/parts';
import { isPackageFile } from '../../config/paths';
import { aliasesFor } from '../../resolver/aliases';
import { isBare } from '../../resolver/jest-resolution';
import { twinExtensionsOf } from '../../resolver/typescript-twins';
import { contentHash } from '../../system/content-hash';
import { DirectoryListings } from '../../system/directory-listings';
import { getOrInsert } from '../../system/get-or-insert';
import type { JestResolver } from '../jest/stock-runtime';
import type { DiskCache } from './disk-cache';
import { PackageImports, packageNameOf } from './package-imports';

type Resolve = () => string | undefined;

/** Whether files are found as Node finds them, by our resolver, whose rules are known. */
export function allowsShortcuts(config: Config.ProjectConfig, resolver: JestResolver): boolean {
  const options = `${process.execArgv} ${process.env.NODE_OPTIONS}`;
  const keepsLinks = options.includes('--preserve-symlinks') || process.env.NODE_PRESERVE_SYMLINKS;
  return (
    config.resolver === RESOLVER &&
    '_prepareForResolution' in resolver &&
    !process.versions.pnp &&
    !keepsLinks
  );
}

/** Serves one state of the disk, under one set of export conditions. */
export class ResolutionShortcuts {
  private readonly listings = new DirectoryListings();
  private readonly packageImports: PackageImports;
  private readonly lookUpFolders = new Map<string, string>();
  private readonly answers = new Map<string, string | undefined>();
  private readonly mappers: Array<{ pattern: RegExp; mayBeRelative: boolean }>;
  private readonly extensions: string[];
  private readonly hasUsualFolders: boolean;

  constructor(
    private readonly config: Config.ProjectConfig,
    private readonly resolver: JestResolver,
    disk: DiskCache,
    conditions: string[],
  ) {
    this.extensions = resolver._prepareForResolution!(config.rootDir, '.').extensions;
    this.packageImports = new PackageImports(
      disk,
      contentHash(JSON.stringify([this.extensions, conditions])).slice(0, 8),
    );
    this.mappers = config.moduleNameMapper.map(([pattern, targets]) => ({
      pattern: new RegExp(pattern),
      mayBeRelative: [targets].flat().some((target) => /^[.$]/.test(target)),
    }));
    this.hasUsualFolders = config.moduleDirectories.join() === 'node_modules';
  }

  /** `resolve` asks Jest, and gives undefined for a miss. */
  find(from: string, specifier: string, resolve: Resolve): string | undefined {
    const directory = path.dirname(from);
    const mapper = this.mappers.find(({ pattern }) => pattern.test(specifier));
    if (mapper?.mayBeRelative || this.resolver.getModule(specifier) || path.isAbsolute(specifier))
      return resolve();
    if (!isBare(specifier))
      return (
        (!mapper &&
          this.listings.resolve(directory, specifier, this.extensions, twinExtensionsOf(specifier))) ||
        resolve()
      );

    // A package may import itself by name, and its package.json says what a `#name` is.
    const scope = packageScopeOf(directory);
    const isOwn = specifier.startsWith('#') || packageNameOf(specifier) === scope?.manifest.name;
    const aliases = isPackageFile(from) ? [] : aliasesFor(specifier, directory, this.config.rootDir);
    const folder = this.lookUpFolder(directory);
    const isPlain =
      !mapper &&
      !isOwn &&
      aliases.length === 0 &&
      this.hasUsualFolders &&
      !/[?#\0]|\/\.\.?(?:\/|$)/.test(specifier);
    const key = [
      specifier,
      folder,
      ...(isPlain
        ? []
        : [scope?.directory, isPackageFile(from), ...aliases.map(({ tsconfig }) => tsconfig.path)]),
    ];
    return getOrInsert(this.answers, key.join('\0'), () =>
      isPlain ? this.packageImports.find(folder, specifier, resolve) : resolve(),
    );
  }

  /** The nearest folder that has a node_modules. Every folder below it finds the same packages. */
  private lookUpFolder(directory: string): string {
    return getOrInsert(this.lookUpFolders, directory, () => {
      const parent = path.dirname(directory);
      const hasModules = this.config.moduleDirectories.some(
        (name) => !path.isAbsolute(name) && fs.existsSync(path.join(directory, name)),
      );
      return hasModules || parent === directory ? directory : this.lookUpFolder(parent);
    });
  }
}
