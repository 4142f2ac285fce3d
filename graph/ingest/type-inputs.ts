// ts-jest checks types, so under it a test can fail because of a file that never runs.
import path from 'node:path';
import type { TestContext } from '@jest/reporters';
import type { Config } from '@jest/types';
import { optionsOf } from '../../config/options';
import { isPackageFile } from '../../config/paths';
import type { Disk } from '../inputs/disk';
import { memoize } from '../inputs/memoize';
import { importsIn } from './mentioned-files';

const TS_JEST = `${path.sep}ts-jest${path.sep}`;

export function checksTypes(config: Config.ProjectConfig): boolean {
  return (
    optionsOf(config).engine === 'ts-jest' || config.transform.some(([, file]) => file.includes(TS_JEST))
  );
}

/** Gives the project files that the types of some modules may come from. */
export function typeSources(context: TestContext, disk: Disk): (modules: string[]) => string[] {
  const ambient = context.hasteFS.matchFiles(/\.d\.[cm]?ts$/);
  const importsOf = memoize((file) =>
    importsIn(file, context, disk).filter((target) => !isPackageFile(target)),
  );
  return (modules) => {
    const found = new Set([...modules, ...ambient].filter((file) => !isPackageFile(file)));
    for (const file of found) for (const target of importsOf(file)) found.add(target);
    for (const file of modules) found.delete(file);
    return [...found];
  };
}
