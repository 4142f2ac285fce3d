import type { Config } from '@jest/types';

export type ReasonToRun = (testPath: string, config: Config.ProjectConfig) => string | undefined;

export const checkAgainstRecord: (globalConfig: Config.GlobalConfig) => ReasonToRun = () => () => 'no record';
