import { createRequire } from 'node:module';
import path from 'node:path';
import type { Config } from '@jest/types';

type JestConfig = Config.InitialOptions;
type Transform = NonNullable<JestConfig['transform']>;
type Source = JestConfig | PromiseLike<JestConfig> | (() => JestConfig | PromiseLike<JestConfig>);

/** Transformers that compile JavaScript or TypeScript and do no more, by package name or by path. */
const COMPILER = new RegExp(
  '(?:^|/node_modules/)' +
    '(ts-jest|babel-jest|@swc/jest|@swc-node/jest|esbuild-jest|jest-esbuild|@sucrase/jest-plugin|' +
    'jest-esm-transformer(?:-2)?|next(?=/dist/build/swc/))(?:/|$)',
);
const JEST_DEFAULT_TRANSFORM: Transform = { '\\.[jt]sx?$': 'babel-jest' };

/** The package of a transformer that ours can stand in for. */
export function compilerPackage(transformer: string): string | undefined {
  return COMPILER.exec(transformer.replaceAll('\\', '/'))?.[1];
}

/** ts-jest's presets choose compilers and nothing else. */
export function isCompilerPreset(preset: string | null | undefined): preset is string {
  return /^ts-jest(?:\/|$)/.test(preset ?? '');
}

function impliedTransform({ preset, transform }: JestConfig): Transform {
  if (!isCompilerPreset(preset)) return preset || transform ? {} : JEST_DEFAULT_TRANSFORM;
  const requireHere = createRequire(path.join(process.cwd(), 'package.json'));
  return requireHere(`${preset}/jest-preset`).transform;
}

function limit(config: JestConfig, except: string[]): JestConfig {
  const { preset, projects, ...others } = config;
  // ts-jest may be gone once no file is left to it.
  const implied = except.length > 0 ? impliedTransform(config) : {};
  const entries = Object.entries({ ...config.transform, ...implied, ...config.transform });
  const transform = entries.flatMap(([pattern, entry]) => {
    if (!compilerPackage(typeof entry === 'string' ? entry : entry[0])) return [[pattern, entry]];
    return except.length > 0 ? [[`^(?=.*(?:${except.join('|')})).*(?:${pattern})`, entry]] : [];
  });
  return {
    ...others,
    ...(preset && !isCompilerPreset(preset) && { preset }),
    ...(projects && {
      projects: projects.map((one) => (typeof one === 'string' ? one : limit(one, except))),
    }),
    transform: Object.fromEntries(transform),
  };
}

/**
 * Takes ts-jest, babel-jest, SWC and their like out of a config that is made elsewhere, as by `next/jest`.
 * They keep the files that match a pattern in `except`.
 */
export function withoutCompilers(config: JestConfig, options?: { except?: string[] }): JestConfig;
export function withoutCompilers(config: Source, options?: { except?: string[] }): () => Promise<JestConfig>;
export function withoutCompilers(config: Source, { except = [] }: { except?: string[] } = {}): Source {
  if (!Array.isArray(except) || except.some((pattern) => typeof pattern !== 'string')) {
    throw new TypeError("withoutCompilers: except must be a list of patterns, such as ['/legacy/'].");
  }
  if (typeof config === 'function') return async () => limit(await config(), except);
  return 'then' in config ? async () => limit(await config, except) : limit(config, except);
}
