// A project that took the preset by hand may have lost Babel or SWC, and with it plugins that its tests need.
import fs from 'node:fs';
import path from 'node:path';
import { TRANSFORMER } from '../../config/parts';
import { compilersOf, hasOtherPreset } from '../plan/compilers';
import type { ConfigUnit, TransformEntry } from './config-unit';
import { installedManifest, nearestManifest } from './manifest';

const BABEL_CONFIG = /^(?:\.babelrc|babel\.config)(?:\.\w+)?$/;
/** Babel reads TypeScript only with one of these presets. */
const READS_TYPESCRIPT = /typescript|next\/babel|react-native|react-app|expo/;

function configuredCompiler(rootDir: string): TransformEntry | undefined {
  const { directory, manifest } = nearestManifest(rootDir);
  const names = fs.readdirSync(directory);
  const name = names.find((one) => BABEL_CONFIG.test(one));
  const babel = name ? fs.readFileSync(path.join(directory, name), 'utf8') : JSON.stringify(manifest.babel);
  if (babel !== undefined) {
    return {
      pattern: READS_TYPESCRIPT.test(babel) ? '\\.[jt]sx?$' : '\\.jsx?$',
      file: 'babel-jest',
      options: {},
    };
  }
  const hasSwc = names.includes('.swcrc') && installedManifest('@swc/jest', directory);
  return hasSwc ? { pattern: '\\.[jt]sx?$', file: '@swc/jest', options: {} } : undefined;
}

/** The unit as if a preset still gave it that compiler, or the same unit if it has lost none. */
export function withLostCompiler(unit: ConfigUnit): ConfigUnit {
  const ours = unit.transforms.findIndex(({ file }) => file === TRANSFORMER);
  if (ours < 0 || !unit.hasTests || hasOtherPreset(unit) || compilersOf(unit).length > 0) return unit;
  const lost = configuredCompiler(unit.rootDir);
  return lost ? { ...unit, transforms: unit.transforms.toSpliced(ours, 0, lost) } : unit;
}
