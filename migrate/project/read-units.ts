import fs from 'node:fs';
import type { Config } from '@jest/types';
import type { Workspace } from '../trial/workspace';
import type { ConfigUnit, Texts } from './config-unit';
import type { ReadRequest } from './print-units';

/** Jest could not load a config. */
export class UnreadableConfig extends Error {}

/** The configs as Jest would see them if their files held these texts. */
export type ReadUnits = (texts: Texts) => Promise<ConfigUnit[]>;

export function unitReader(
  workspace: Workspace,
  { config, projects }: Config.Argv,
  args: string[],
): ReadUnits {
  return async (texts) => {
    const request: ReadRequest = {
      argv: { _: [], $0: 'jest', config, projects },
      resultFile: workspace.newFile(),
    };
    const { status, output } = await workspace.start(require.resolve('./print-units'), {
      args,
      texts,
      request,
    }).ended;
    if (status !== 0) throw new UnreadableConfig(`Jest cannot read the config:\n${output.trim()}`);
    return JSON.parse(fs.readFileSync(request.resultFile, 'utf8')) as ConfigUnit[];
  };
}
