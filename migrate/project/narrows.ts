import type { Config } from '@jest/types';

const NARROWING = [
  'testPathPattern',
  'testPathPatterns',
  'testNamePattern',
  'shard',
  'selectProjects',
  'ignoreProjects',
  'onlyChanged',
  'changedSince',
  'lastCommit',
  'testPathIgnorePatterns',
  'testMatch',
  'testRegex',
  'roots',
  'filter',
];

/** Whether Jest's arguments leave tests out. */
export const narrows = (argv: Config.Argv): boolean =>
  argv._.length > 0 || NARROWING.some((name) => argv[name]);
