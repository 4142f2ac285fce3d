// What the user can ask later runs to keep to.
import type { Config } from '@jest/types';
import { relativePath } from '../config/paths';
import { checkAgainstRecord } from '../graph/affected';
import type { Entry } from './prompt';
import { testsBySource, type WatchedProject } from './sources';

export type Selector = (testPath: string, config: Config.ProjectConfig) => boolean;

export interface Focus extends Entry {
  /** Completes "Ran all test suites matching". */
  title: string;
  /** Why a run had nothing to do. */
  whenEmpty: string;
  /** Called anew for each run. */
  select(globalConfig: Config.GlobalConfig, projects: WatchedProject[]): Selector;
}

const AFFECTED: Focus = {
  path: 'affected',
  note: 'on each run, what a change can affect',
  title: 'affected tests',
  whenEmpty: 'No test file is affected: all passed, and nothing that they use has changed.',
  select(globalConfig) {
    const reasonToRun = checkAgainstRecord(globalConfig);
    return (testPath, config) => reasonToRun(testPath, config) !== undefined;
  },
};

function onFile(source: string, name: string, tests: Set<string>, known: Set<string>): Focus {
  return {
    path: name,
    note: `${tests.size} test ${tests.size === 1 ? 'file' : 'files'}`,
    title: `tests that reach ${name}`,
    whenEmpty: `No test file that reaches ${name} is left to run.`,
    select({ rootDir }, projects) {
      const added = projects
        .map(({ config, testPaths }) => ({ config, testPaths: testPaths.filter((file) => !known.has(file)) }))
        .filter(({ testPaths }) => testPaths.length > 0);
      // Tests join and never leave: one that breaks before it gets to the file has to stay in sight.
      if (added.length > 0)
        testsBySource(rootDir, added)
          .get(source)
          ?.forEach((test) => tests.add(test));
      return (testPath) => tests.has(testPath);
    },
  };
}

/** "affected", then each source file in order of path. */
export function focusChoices(rootDir: string, projects: WatchedProject[]): Focus[] {
  const known = new Set(projects.flatMap((project) => project.testPaths));
  const files = [...testsBySource(rootDir, projects)].map(([source, tests]) =>
    onFile(source, relativePath(rootDir, source), tests, known),
  );
  return [AFFECTED, ...files.sort((a, b) => (a.path < b.path ? -1 : 1))];
}
