import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import type { Config } from '@jest/types';
import { OPTIONS_KEY, type SlipstreamOptions } from './options';
import { GRAPH_REPORTER, projectParts, usualReporter, WATCH_PLUGINS } from './parts';
import { BUILD_DIR } from './paths';
import { readProjectPaths } from './project-paths';
import { tsJestTransform } from './ts-jest-engine';
import { validateOptions } from './validate-options';

type JestConfig = Config.InitialOptions;
type Entry = string | [string, ...unknown[]];

const STOCK_NODE = ['node', 'jest-environment-node'];
const nameOf = (entry: Entry): string => (typeof entry === 'string' ? entry : entry[0]);

/** The folder of the config file that called us, which is what Jest resolves `rootDir` from. */
function callerDirectory(): string {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, sites) => sites;
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Error.prepareStackTrace = prepareStackTrace;
  const files = sites.map((site) => site.getFileName() ?? '');
  const caller = files
    .map((file) => (file.startsWith('file:') ? fileURLToPath(file) : file))
    .find((file) => path.isAbsolute(file) && !file.startsWith(BUILD_DIR));
  return caller ? path.dirname(caller) : process.cwd();
}

function withProjectParts(config: JestConfig, inherited: SlipstreamOptions, directory: string): JestConfig {
  const { preset, ...user } = config;
  const ours = projectParts();
  const options = { ...inherited, ...(user.globals?.[OPTIONS_KEY] as SlipstreamOptions | undefined) };
  const isOurSetup = (file: string): boolean =>
    file === 'jest-slipstream/setup' || ours.setupFilesAfterEnv.includes(file);
  const userTransform = Object.entries(user.transform ?? {}).filter(([key]) => !(key in ours.transform));

  return {
    // Another preset may bring the environment or the resolver that its tests need.
    ...(preset && preset !== 'jest-slipstream' ? { preset, runtime: ours.runtime } : ours),
    ...user,
    ...(STOCK_NODE.includes(user.testEnvironment!) && { testEnvironment: ours.testEnvironment }),
    // The first pattern that matches a file wins, and the user's value for the same pattern.
    transform: {
      ...Object.fromEntries(userTransform),
      ...(options.engine === 'ts-jest' &&
        tsJestTransform(options, path.resolve(directory, user.rootDir ?? '.'))),
      ...ours.transform,
      ...user.transform,
    },
    setupFilesAfterEnv: [
      ...ours.setupFilesAfterEnv,
      ...(user.setupFilesAfterEnv ?? []).filter((file) => !isOurSetup(file)),
    ],
    globals: { ...user.globals, [OPTIONS_KEY]: options },
  };
}

/** Jest reads these from the top level alone. */
function globalParts({ reporters = [usualReporter()], watchPlugins = [] }: JestConfig): JestConfig {
  const lacks = (entries: Entry[], ...names: string[]): boolean =>
    !entries.some((entry) => names.includes(nameOf(entry)));
  const plugins = Object.entries(WATCH_PLUGINS).filter(([name, file]) =>
    lacks(watchPlugins, file, `jest-slipstream/watch-plugins/${name}`, `jest-watch-typeahead/${name}`),
  );
  const needsReporter = lacks(reporters, GRAPH_REPORTER, 'jest-slipstream/reporters/graph');
  return {
    reporters: needsReporter ? [...reporters, GRAPH_REPORTER] : reporters,
    watchPlugins: [...watchPlugins, ...plugins.map(([, file]) => file)],
  };
}

/** Gives a Jest config with our parts added and the user's kept. */
export function withSlipstream(config: JestConfig = {}, options: SlipstreamOptions = {}): JestConfig {
  if (typeof config !== 'object' || config === null || Array.isArray(config) || 'then' in config) {
    throw new Error(
      `jest-slipstream: withSlipstream takes a Jest config object first, but it got ${inspect(config)}. ` +
        'If yours is async, export `async () => withSlipstream(await config())`.',
    );
  }
  const checked = validateOptions(options);
  const directory = callerDirectory();
  if (!config.projects?.length) {
    return { ...withProjectParts(config, checked, directory), ...globalParts(config) };
  }

  const rootDir = path.resolve(directory, config.rootDir ?? '.');
  const projects = readProjectPaths(config.projects, rootDir).map((project) =>
    withProjectParts(project, checked, directory),
  );
  // The top level's own transform compiles its globalSetup and globalTeardown.
  return { ...withProjectParts(config, checked, directory), ...globalParts(config), projects };
}
