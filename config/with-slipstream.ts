import { inspect } from 'node:util';
import type { Config } from '@jest/types';
import { configDirectories } from './config-directory';
import { optionsInGlobals, type SlipstreamOptions } from './options';
import { GRAPH_REPORTER, OVERRIDABLE_PLUGIN, usualReporter, WATCH_PLUGINS } from './parts';
import { wrapProjects } from './project-paths';
import { validateOptions } from './validate-options';
import { otherPresetOf, rootDirsOf, withProjectParts } from './with-project-parts';

type JestConfig = Config.InitialOptions;
type Entry = string | [string, ...unknown[]];
type WatchPlugins = NonNullable<JestConfig['watchPlugins']>;

const lacks = (entries: Entry[], ...names: string[]): boolean =>
  !entries.some((entry) => names.includes(typeof entry === 'string' ? entry : entry[0]));

/** Of two plugins with one key Jest takes the later, so ours go first. */
function withWatchPlugins(listed: WatchPlugins): WatchPlugins {
  const files: unknown[] = Object.values(WATCH_PLUGINS);
  const theirs = listed.filter((entry) => !files.includes(entry) && entry[0] !== OVERRIDABLE_PLUGIN);
  if (theirs.length === 0) return Object.values(WATCH_PLUGINS);
  const ours = Object.entries(WATCH_PLUGINS).filter(([name, file]) =>
    lacks(theirs, file, `jest-slipstream/watch-plugins/${name}`, `jest-watch-typeahead/${name}`),
  );
  return [...ours.map(([, plugin]): WatchPlugins[number] => [OVERRIDABLE_PLUGIN, { plugin }]), ...theirs];
}

/** Jest reads these from the top level alone. */
function globalParts(config: JestConfig, preset: JestConfig): JestConfig {
  const reporters = config.reporters ?? preset.reporters ?? [usualReporter()];
  const needsReporter = lacks(reporters, GRAPH_REPORTER, 'jest-slipstream/reporters/graph');
  return {
    reporters: needsReporter ? [...reporters, GRAPH_REPORTER] : reporters,
    watchPlugins: withWatchPlugins(config.watchPlugins ?? preset.watchPlugins ?? []),
  };
}

function extend(config: JestConfig, given: SlipstreamOptions, directories: string[]): JestConfig {
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    throw new Error(
      'jest-slipstream: withSlipstream takes a Jest config object first, or a promise or a function ' +
        `that gives one, but it got ${inspect(config)}.`,
    );
  }
  const preset = otherPresetOf(config, directories);
  const options = { ...given, ...optionsInGlobals(config) };
  const places = { rootDirs: rootDirsOf(config, directories), cacheDirectory: config.cacheDirectory };
  const projects = (config.projects ?? preset.projects)?.flatMap<string | JestConfig>((project) =>
    typeof project === 'string'
      ? wrapProjects(project, options, places)
      : withProjectParts(project, options, directories),
  );
  return {
    // With `projects`, the top level's own transform still compiles its globalSetup and globalTeardown.
    ...withProjectParts(config, options, directories),
    ...globalParts(config, preset),
    ...(projects && { projects }),
  };
}

type ConfigFunction = () => JestConfig | PromiseLike<JestConfig>;

/** Gives a Jest config with our parts added and the user's kept, in the form in which it was given. */
export function withSlipstream(
  config: ConfigFunction,
  options?: SlipstreamOptions,
): () => Promise<JestConfig>;
export function withSlipstream(
  config: PromiseLike<JestConfig>,
  options?: SlipstreamOptions,
): Promise<JestConfig>;
export function withSlipstream(config?: JestConfig, options?: SlipstreamOptions): JestConfig;
export function withSlipstream(
  config: JestConfig | PromiseLike<JestConfig> | ConfigFunction = {},
  options: SlipstreamOptions = {},
): JestConfig | Promise<JestConfig> | ConfigFunction {
  const checked = validateOptions(options);
  // Asked now, while the config file is on the stack.
  const directories = configDirectories();
  const later = async (value: unknown): Promise<JestConfig> => {
    const settled = await value;
    return typeof settled === 'function'
      ? later(settled())
      : extend(settled as JestConfig, checked, directories);
  };
  if (typeof config === 'function') return () => later(config);
  return 'then' in Object(config) ? later(config) : extend(config as JestConfig, checked, directories);
}
