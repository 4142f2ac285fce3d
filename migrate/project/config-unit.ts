import type { Config } from '@jest/types';

/** The keys that lead to a value inside a config. */
export type KeyPath = Array<string | number>;

export interface TransformEntry {
  pattern: string;
  /** The transformer's file. */
  file: string;
  options: Record<string, unknown>;
}

/** One config object: the top level, or one of its `projects`. */
export interface ConfigUnit {
  file: string;
  /** Where in the file's export it is: `[]`, or `['projects', 2]`. */
  at: KeyPath;
  /** Jest takes reporters and watch plugins from this one. */
  isTopLevel: boolean;
  /** A top level with `projects` runs no tests of its own. */
  hasTests: boolean;
  rootDir: string;
  /** What the file exports, before Jest adds a preset or its defaults. */
  exported: Config.InitialOptions;
  /** The rest is as Jest resolved it. */
  transforms: TransformEntry[];
  reporters: Array<[string, unknown]> | undefined;
  watchPlugins: string[];
  hasResolver: boolean;
  usesOurRuntime: boolean;
}

/** The text that each config file would have, by path. */
export type Texts = Record<string, string>;

export function valueAt(config: unknown, path: KeyPath): unknown {
  return path.reduce((inner, key) => Reflect.get(Object(inner), key), config);
}
