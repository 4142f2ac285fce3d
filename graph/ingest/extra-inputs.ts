// The inputs that the option `extraInputs` gives to test files.
import type { Config } from '@jest/types';
import { optionsOf } from '../../config/options';
import { warnOnce } from '../../config/warn';
import type { Disk } from '../inputs/disk';
import { filesMatching, namesDigest } from '../inputs/globs';
import { memoize } from '../inputs/memoize';
import type { Input } from '../storage/record';
import { inputsOfAccess } from './accesses';

export function extraInputs(
  config: Config.ProjectConfig,
  since: number,
  disk: Disk,
): (testPath: string) => Input[] {
  const rules = Object.entries(optionsOf(config).extraInputs).map(([testGlob, globs]) => {
    const tests = new Set(filesMatching([testGlob], config.rootDir, disk));
    if (tests.size === 0)
      warnOnce(
        `"extraInputs" has the key '${testGlob}', which matches no file. Write it from ${config.rootDir}.`,
      );
    return { tests, globs };
  });
  const inputsOf = memoize((globs: string[]): Input[] => {
    const files = filesMatching(globs, config.rootDir, disk);
    const contents = files.flatMap((file) => inputsOfAccess(['file', file, 'file'], since, disk));
    return [...contents, ['glob', globs.join('\n'), namesDigest(files, disk)]];
  });
  return (testPath) => rules.flatMap(({ tests, globs }) => (tests.has(testPath) ? inputsOf(globs) : []));
}
