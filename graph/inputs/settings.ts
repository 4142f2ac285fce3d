// The files that decide how the modules of a folder are compiled and resolved.
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { packageAt } from '../../config/installed-package';
import { optionsOf } from '../../config/options';
import { forgetPackageScopes } from '../../config/package-scope';
import { isPackageFile } from '../../config/paths';
import { forgetTsconfigs, tsconfigsFor, type TsconfigChoice } from '../../config/tsconfig';
import { UNSTABLE } from '../storage/record';
import type { Disk } from './disk';
import type { Installation } from './installation';
import { memoize } from './memoize';

const SETTINGS_FILE = /^(package\.json|\.swcrc|\.browserslistrc|\.babelrc(\.\w+)?|babel\.config\.\w+)$/;

/** These fields of a project's package.json only tell a package manager what to install. */
const INSTALL_FIELD = /^(?:\w*[dD]ependencies(?:Meta)?|overrides|resolutions|pnpm|packageManager)$/;

/** What a recording knows of the time when the run began. */
export interface Before {
  time: number;
  had(file: string): boolean;
}

export function tsconfigChoiceOf(config: Config.ProjectConfig): TsconfigChoice {
  return { rootDir: config.rootDir, tsconfig: optionsOf(config).tsconfig };
}

/** In watch mode, what this process has read of them is from an earlier run. */
export function forgetSettings(): void {
  forgetTsconfigs();
  forgetPackageScopes();
}

/** Gives a digest for each folder. With `before`, it is unstable if the files have changed since. */
export function settingsDigests(
  config: Config.ProjectConfig,
  disk: Disk,
  installation: Pick<Installation, 'ofPackage'>,
  before?: Before,
): (folder: string) => string {
  const choice = tsconfigChoiceOf(config);

  /** Up to the top of the package or project, or outside those, to the nearest package.json. */
  const above: (folder: string) => string[] = memoize((folder) => {
    const parent = path.dirname(folder);
    if (parent === folder || path.basename(folder) === 'node_modules') return [];
    const names = disk.list(folder).flatMap(({ name }) => (SETTINGS_FILE.test(name) ? name : []));
    const hasMore = isPackageFile(folder) || folder.startsWith(disk.rootDir + path.sep);
    const files = names.sort().map((name) => path.join(folder, name));
    return names.includes('package.json') && !hasMore ? files : [...files, ...above(parent)];
  });

  const lostOne: (folder: string) => boolean = memoize((folder) => {
    const files = ['tsconfig.json', 'jsconfig.json', 'package.json'].map((name) => path.join(folder, name));
    if (files.some((file) => before?.had(file) && disk.typeOf(file) === 'missing')) return true;
    return folder.startsWith(disk.rootDir + path.sep) && lostOne(path.dirname(folder));
  });

  const stateOf = memoize((file) => {
    const manifest = path.basename(file) === 'package.json' && !isPackageFile(file) && disk.json(file);
    const fields = manifest && Object.entries(manifest).filter(([name]) => !INSTALL_FIELD.test(name));
    // The way up to a file outside the project differs between machines.
    const name = disk.relative(file).replace(/^\.\.\/.*\//s, '');
    return `${name} ${fields ? contentHash(JSON.stringify(fields)) : disk.hash(file)}`;
  });

  return memoize((folder) => {
    try {
      const installed = packageAt(folder);
      const tsconfigs = isPackageFile(folder + path.sep) ? [] : tsconfigsFor(folder, choice);
      const files = [...above(folder), ...tsconfigs.flatMap(({ inputs }) => inputs)];
      if (before && (lostOne(folder) || files.some((file) => disk.changedSince(file, before.time))))
        return UNSTABLE;
      return contentHash(
        [...files.map(stateOf), installed && installation.ofPackage(installed.folder)].join('\0'),
      );
    } catch {
      // A tsconfig is broken, and the run will say how.
      return UNSTABLE;
    }
  });
}
