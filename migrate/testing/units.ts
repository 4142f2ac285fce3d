import path from 'node:path';
import type { ConfigUnit } from '../project/config-unit';

const PRESETS: Record<string, object> = {
  'ts-jest': { '^.+\\.tsx?$': ['ts-jest', {}] },
  'react-native': { '^.+\\.(js|ts|tsx)$': '/app/node_modules/babel-jest/build/index.js' },
};

/** The units that Jest's reader would give for a file that exports this. */
export function unitsOf(
  exported: any,
  file = '/app/jest.config.js',
  at: Array<string | number> = [],
): ConfigUnit[] {
  const implied = PRESETS[exported.preset] ?? (exported.transform ? {} : { '\\.[jt]sx?$': 'babel-jest' });
  const transforms = Object.entries({ ...exported.transform, ...implied, ...exported.transform }).map(
    ([pattern, entry]) => {
      const [name, options = {}] = [entry].flat() as [string, any];
      return { pattern, file: name, options };
    },
  );
  const unit: ConfigUnit = {
    file,
    at,
    isTopLevel: at.length === 0,
    hasTests: !exported.projects,
    rootDir: path.dirname(file),
    exported,
    transforms,
    reporters: undefined,
    watchPlugins: [],
    hasResolver: 'resolver' in exported,
    usesOurRuntime: false,
  };
  return [
    unit,
    ...(exported.projects ?? []).flatMap((one: object, index: number) =>
      unitsOf(one, file, ['projects', index]),
    ),
  ];
}
