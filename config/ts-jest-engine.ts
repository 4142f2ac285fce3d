import { createRequire } from 'node:module';
import path from 'node:path';
import type { Config } from '@jest/types';
import type { SlipstreamOptions } from './options';
import { BUILD_DIR, fromRootDir } from './paths';

function findTsJest(rootDir: string): string {
  try {
    return createRequire(path.join(rootDir, 'package.json')).resolve('ts-jest');
  } catch {
    throw new Error(
      `jest-slipstream: the option "engine" is 'ts-jest', but ts-jest cannot be found from ${rootDir}. ` +
        'Run `npm install --save-dev ts-jest typescript@5`, or remove the option.',
    );
  }
}

/** The `transform` entry that hands TypeScript files to the project's ts-jest. */
export function tsJestTransform(
  { tsconfig }: SlipstreamOptions,
  rootDir: string,
): Config.InitialOptions['transform'] {
  const settings = tsconfig ? { tsconfig: fromRootDir(rootDir, tsconfig) } : {};
  const astTransformers = { before: [path.join(BUILD_DIR, 'transformer', 'ts-jest-hooks.js')] };
  return { '\\.(?:[cm]?ts|tsx)$': [findTsJest(rootDir), { ...settings, astTransformers }] };
}
