import type { Config } from '@jest/types';
import { optionsOf } from '../config/options';
import { PluginNotice } from '../config/plugins/notice';
import { warnOnce } from '../config/warn';
import { reporterListens } from './tracing/hand-over';

const pluginNotice = new PluginNotice();

/** A `reporters` option or flag replaces our reporter. The first worker then speaks for the run. */
export function warnWithoutReporter(
  testPath: string,
  config: Config.ProjectConfig,
  globalConfig: Config.GlobalConfig,
): void {
  if (reporterListens(globalConfig) || process.env.JEST_WORKER_ID !== '1') return;
  const notice = pluginNotice.for(testPath, config);
  if (notice) warnOnce(notice);
  if (!optionsOf(config).typecheck) return;
  warnOnce(
    'the option "typecheck" is on, but types are not checked, as the list of reporters lacks ours. ' +
      "Add 'jest-slipstream/reporters/graph' to it.",
  );
}
