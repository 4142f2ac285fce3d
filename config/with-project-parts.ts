import type { Config } from '@jest/types';
import { OPTIONS_KEY, optionsInGlobals, type SlipstreamOptions } from './options';
import { projectParts } from './parts';
import { fromRootDir } from './paths';
import { readPreset } from './read-preset';
import { tsJestTransform } from './ts-jest-engine';

type JestConfig = Config.InitialOptions;

const STOCK_NODE = ['node', 'jest-environment-node'];
const OUR_PRESET = 'jest-slipstream';

/** A config's `rootDir`, for each of the folders that may hold its file. */
export function rootDirsOf(config: JestConfig, directories: string[]): string[] {
  return directories.map((directory) => fromRootDir(directory, config.rootDir ?? '.'));
}

/** What the config's preset sets, unless that preset is ours. */
export function otherPresetOf(config: JestConfig, directories: string[]): JestConfig {
  const { preset } = config;
  return preset && preset !== OUR_PRESET ? readPreset(preset, rootDirsOf(config, directories)) : {};
}

/** Adds our parts to one project, wherever neither the user nor their preset has chosen. */
export function withProjectParts(
  config: JestConfig,
  given: SlipstreamOptions,
  directories: string[],
): JestConfig {
  const { preset: presetName, ...user } = config;
  const preset = otherPresetOf(config, directories);
  const ours = projectParts();
  const options = { ...optionsInGlobals(preset), ...given, ...optionsInGlobals(user) };
  const isOurSetup = (file: string): boolean =>
    file === 'jest-slipstream/setup' || ours.setupFilesAfterEnv.includes(file);
  const isOpen = (key: keyof JestConfig): boolean => (config[key] ?? preset[key]) === undefined;
  // Jest merges in this order: the user's patterns come first, and their value wins for a shared pattern.
  const theirs = { ...user.transform, ...preset.transform, ...user.transform };

  return {
    ...(presetName !== OUR_PRESET && presetName !== undefined && { preset: presetName }),
    ...user,
    ...Object.fromEntries(Object.entries(ours).filter(([key]) => isOpen(key as keyof JestConfig))),
    ...(STOCK_NODE.includes((user.testEnvironment ?? preset.testEnvironment)!) && {
      testEnvironment: ours.testEnvironment,
    }),
    // The first pattern that matches a file wins.
    transform: {
      ...Object.fromEntries(Object.entries(theirs).filter(([key]) => !(key in ours.transform))),
      ...(options.engine === 'ts-jest' && tsJestTransform(options, rootDirsOf(config, directories)[0]!)),
      ...ours.transform,
      ...theirs,
    },
    setupFilesAfterEnv: [
      ...(preset.setupFilesAfterEnv?.some(isOurSetup) ? [] : ours.setupFilesAfterEnv),
      ...(user.setupFilesAfterEnv ?? []).filter((file) => !isOurSetup(file)),
    ],
    globals: { ...user.globals, [OPTIONS_KEY]: options },
  };
}
