// `--findRelatedTests`, `--onlyChanged` and `--watch` resolve imports in Jest's main process, before any hook
// of ours has been shown a project's config. Jest does show it to the function that makes the resolver.
import type { Config } from '@jest/types';
import { requireFromJest } from '../config/jest-packages';
import { optionsOf } from '../config/options';
import { TRANSFORMER } from '../config/parts';
import { chooseTsconfig, forgetTsconfigs, tsconfigsChanged } from '../config/tsconfig';

interface JestRuntime {
  createResolver?(
    config: Config.ProjectConfig,
    ...rest: unknown[]
  ): { resolveModule(...args: unknown[]): string };
}

let isInstalled = false;

/** Makes each project's resolver follow that project's `tsconfig` option, even where two share a `rootDir`. */
export function followTsconfigOption(): void {
  if (isInstalled) return;
  isInstalled = true;
  const Runtime = requireFromJest<{ default: JestRuntime }>('jest-runtime').default;
  const { createResolver } = Runtime;
  if (!createResolver) return;
  Runtime.createResolver = function (config, ...rest) {
    const { tsconfig } = {
      ...optionsOf(config),
      ...config.transform.find(([, file]) => file === TRANSFORMER)?.[2],
    };
    // Watch mode makes a new resolver after each edit.
    if (tsconfigsChanged()) forgetTsconfigs();
    const resolver = createResolver.call(this, config, ...rest);
    const { resolveModule } = resolver;
    resolver.resolveModule = function (...args) {
      chooseTsconfig({ rootDir: config.rootDir, tsconfig });
      return resolveModule.apply(this, args);
    };
    return resolver;
  };
}
