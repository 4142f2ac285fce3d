import type { Config } from '@jest/types';
import { GRAPH_REPORTER, projectParts, usualReporter, WATCH_PLUGINS } from './parts';

const preset: Config.InitialOptions = {
  ...projectParts(),
  reporters: [usualReporter(), GRAPH_REPORTER],
  watchPlugins: Object.values(WATCH_PLUGINS),
};

export = preset;
