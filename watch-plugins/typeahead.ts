import { isBuiltin } from 'node:module';
import type { Config } from '@jest/types';
import type { UpdateConfigCallback } from 'jest-watcher';
import { requireFromJest } from '../config/jest-packages';

export type TypeaheadPlugin = new (options: object) => {
  run(config: Config.GlobalConfig, updateAndRun: UpdateConfigCallback): Promise<void>;
};

/** A plugin of jest-watch-typeahead, which the build copies in, running on the project's own jest-watcher. */
export function loadTypeahead(name: 'filename' | 'testname'): TypeaheadPlugin {
  const bundle = require(`./${name}-bundle`);
  return bundle((module: string) => (isBuiltin(module) ? require(module) : requireFromJest(module))).default;
}
