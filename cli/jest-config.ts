import type { Config } from '@jest/types';
import { requireFromJest } from '../config/jest-packages';

export type Configs = Awaited<ReturnType<typeof import('jest-config').readConfigs>>;

/** The config as Jest would read it from this folder. */
export function readJestConfig(options: Partial<Config.Argv>): Promise<Configs> {
  const { readConfigs } = requireFromJest<typeof import('jest-config')>('jest-config');
  const projects = options.projects?.length ? [...options.projects] : [process.cwd()];
  return readConfigs({ _: [], $0: 'jest', ...options } as Config.Argv, projects);
}
