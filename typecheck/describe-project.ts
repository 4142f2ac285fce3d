import path from 'node:path';
import type { TestContext } from '@jest/reporters';
import { requireFromJest } from '../config/jest-packages';
import { optionsOf } from '../config/options';
import { TYPESCRIPT } from '../config/paths';
import type { CheckedProject } from './contract';

type SearchSource = new (context: TestContext) => { isTestFilePath(file: string): boolean };

const MOCKS = `${path.sep}__mocks__${path.sep}`;

/** Names the files that tests load and that a tsconfig often leaves out, so that one program has them all. */
export function describeProject(context: TestContext): CheckedProject {
  const { config, hasteFS } = context;
  const { SearchSource } = requireFromJest<{ SearchSource: SearchSource }>('@jest/core');
  const search = new SearchSource(context);
  const files = hasteFS.matchFiles(TYPESCRIPT).sort();
  return {
    id: config.id,
    rootDir: config.rootDir,
    tsconfig: optionsOf(config).tsconfig,
    stateDirectory: path.join(config.cacheDirectory, `jest-slipstream-typecheck-${config.id}`),
    testFiles: files.filter((file) => search.isTestFilePath(file)),
    setupFiles: [...config.setupFiles, ...config.setupFilesAfterEnv],
    manualMocks: files.filter((file) => file.includes(MOCKS)),
    pretty: Boolean(process.stderr.isTTY) && !process.env.NO_COLOR,
  };
}
