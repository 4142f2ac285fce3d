// What ts-jest did for a project besides compiling, read from its options as it reads them.
import path from 'node:path';
import type { SlipstreamOptions } from '../../config/options';
import { relativePath } from '../../config/paths';
import { tsconfigsFor } from '../../config/tsconfig';
import { compilerPackage } from '../../config/without-compilers';
import type { ConfigUnit, TransformEntry } from '../project/config-unit';
import { installedManifest, isAtLeast } from '../project/manifest';

interface TsJestOptions {
  tsconfig?: string | false | { isolatedModules?: boolean };
  isolatedModules?: boolean;
  diagnostics?: boolean | { warnOnly?: boolean; ignoreCodes?: unknown; exclude?: unknown };
}

export const tsJestEntries = (unit: ConfigUnit): TransformEntry[] =>
  unit.hasTests ? unit.transforms.filter(({ file }) => compilerPackage(file) === 'ts-jest') : [];

const optionsOf = (entry: TransformEntry, unit: ConfigUnit): TsJestOptions => ({
  ...(unit.exported.globals?.['ts-jest'] as TsJestOptions | undefined),
  ...entry.options,
});

/** ts-jest takes a relative path from the working directory, and we take it from `rootDir`. */
export function chosenTsconfig(unit: ConfigUnit): SlipstreamOptions['tsconfig'] {
  const given = tsJestEntries(unit)
    .map((entry) => optionsOf(entry, unit).tsconfig)
    .find((tsconfig) => typeof tsconfig === 'string');
  if (given === undefined) return undefined;
  const file = given.startsWith('<rootDir>')
    ? path.join(unit.rootDir, given.slice('<rootDir>'.length))
    : given;
  return relativePath(unit.rootDir, path.resolve(file));
}

function onlyTranspiles({ tsconfig, isolatedModules }: TsJestOptions, unit: ConfigUnit): boolean {
  if (isolatedModules) return true;
  // Before 29.3, ts-jest did not heed the tsconfig's setting.
  if (!isAtLeast(installedManifest('ts-jest', unit.rootDir)?.version, 29, 3)) return false;
  const [file] = tsconfigsFor(unit.rootDir, { rootDir: unit.rootDir, tsconfig: chosenTsconfig(unit) });
  const inline = typeof tsconfig === 'object' ? tsconfig.isolatedModules : undefined;
  return inline ?? file?.compilerOptions.isolatedModules ?? false;
}

/** Whether a type error in one of the entry's files failed the tests. */
export function checksTypes(entry: TransformEntry, unit: ConfigUnit): boolean {
  const options = optionsOf(entry, unit);
  const { diagnostics = true } = options;
  const isFatal = typeof diagnostics === 'object' ? !diagnostics.warnOnly : diagnostics;
  return isFatal && !onlyTranspiles(options, unit);
}

/** Whether the entry lets some type errors pass, which our check cannot do. */
export function excusesErrors(entry: TransformEntry, unit: ConfigUnit): boolean {
  const { diagnostics } = optionsOf(entry, unit);
  return typeof diagnostics === 'object' && (diagnostics.ignoreCodes ?? diagnostics.exclude) !== undefined;
}
