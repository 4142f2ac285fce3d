import path from 'node:path';
import { optionsOf } from '../../config/options';

type Targets = string | readonly string[];

/** The parts of a Jest config that the graph reads, as a user writes them or as Jest normalises them. */
export interface GraphConfig {
  rootDir?: string;
  moduleNameMapper?: Readonly<Record<string, Targets>> | ReadonlyArray<readonly [string, Targets]>;
  moduleFileExtensions?: readonly string[];
  moduleDirectories?: readonly string[];
  modulePaths?: readonly string[];
  resolver?: string | null;
  globals?: Record<string, unknown>;
}

export interface ResolveSettings {
  rootDir: string;
  tsconfig: string | undefined;
  mappers: { pattern: RegExp; targets: string[] }[];
  extensions: string[];
  moduleDirectories: string[];
  modulePaths: string[];
  resolver: string | undefined;
}

const JEST_EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'];

function patternOf(key: string): RegExp {
  try {
    return new RegExp(key);
  } catch (cause) {
    const remedy = 'Each key must be a regular expression.';
    throw new Error(`jest-slipstream: "moduleNameMapper" has the key '${key}'. ${remedy}`, { cause });
  }
}

export function resolveSettings(config: GraphConfig): ResolveSettings {
  const rootDir = path.resolve(config.rootDir ?? process.cwd());
  const expand = (value: string) => value.replaceAll('<rootDir>', () => rootDir);
  const mapper = config.moduleNameMapper ?? {};
  const entries: ReadonlyArray<readonly [string, Targets]> = Array.isArray(mapper)
    ? mapper
    : Object.entries(mapper);
  return {
    rootDir,
    tsconfig: optionsOf(config).tsconfig,
    mappers: entries.map(([key, targets]) => ({
      pattern: patternOf(key),
      targets: [targets ?? []].flat().map(expand),
    })),
    extensions: (config.moduleFileExtensions ?? JEST_EXTENSIONS).map((extension) => `.${extension}`),
    moduleDirectories: (config.moduleDirectories ?? ['node_modules']).map(expand),
    modulePaths: (config.modulePaths ?? []).map((directory) => path.resolve(rootDir, expand(directory))),
    resolver: config.resolver ? expand(config.resolver) : undefined,
  };
}
