import type { Config } from '@jest/types';
import type { UpdateConfigCallback } from 'jest-watcher';
import { forAnyJest } from './path-pattern';
import { loadTypeahead } from './typeahead';

/** The `p` key. By itself, jest-watch-typeahead 3 would filter nothing on Jest 29. */
export default class FileNamePlugin extends loadTypeahead('filename') {
  override run(config: Config.GlobalConfig, updateAndRun: UpdateConfigCallback): Promise<void> {
    return super.run(config, (update) => updateAndRun(forAnyJest(update)));
  }
}
