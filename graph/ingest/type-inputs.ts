// ts-jest checks types, so under it a test can fail because of a file that never runs.
import type { TestContext } from '@jest/reporters';
import { isPackageFile } from '../../config/paths';
import type { Disk } from '../inputs/disk';
import { memoize } from '../inputs/memoize';
import { importsIn } from './mentioned-files';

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
