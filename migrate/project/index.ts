import { OPTIONS_KEY } from '../../config/options';
import { compilersOf, OUR_PRESET } from '../plan/compilers';
import { ConfigFiles } from './config-files';
import type { ConfigUnit } from './config-unit';
import { withLostCompiler } from './lost-compiler';
import { installedManifest, isAtLeast } from './manifest';
import type { ReadUnits } from './read-units';

export interface Project {
  /** The top level first. */
  units: ConfigUnit[];
  files: ConfigFiles;
  /** The project has the preset and a Babel or SWC config. `units` has that compiler as if it still ran. */
  hasLostCompiler: boolean;
}

export function assertInstalled(): void {
  const version = (installedManifest('jest', process.cwd()) ?? installedManifest('jest-cli', process.cwd()))
    ?.version;
  if (version && !isAtLeast(version, 29, 7)) {
    throw new Error(
      `the preset needs Jest 29.7 or later, but this project has ${version}. Upgrade Jest first.`,
    );
  }
  // Yarn's Plug'n'Play has no node_modules to look in.
  if (!process.versions.pnp && !installedManifest(OUR_PRESET, process.cwd())) {
    throw new Error(
      `the project does not have the preset yet. Run \`npm install --save-dev ${OUR_PRESET}\` first.`,
    );
  }
}

/** A config that `migrate` wrote sets `affectedBy`, and has a compiler only where one is needed. */
export function isMigrated({ units, hasLostCompiler }: Project): boolean {
  if (hasLostCompiler) return false;
  const isSettled = (unit: ConfigUnit): boolean =>
    compilersOf(unit).length === 0 || 'affectedBy' in Object(unit.exported.globals?.[OPTIONS_KEY]);
  return units.every((unit) => unit.usesOurRuntime && (!unit.hasTests || isSettled(unit)));
}

export async function readProject(readUnits: ReadUnits): Promise<Project> {
  const all = await readUnits({});
  // `withSlipstream` swaps a project's path for a file of its own making, which is not one to edit.
  const editable = all.filter(
    (unit) => unit.file === all[0]!.file || !unit.usesOurRuntime || unit.exported.preset,
  );
  const units = editable.every((unit) => unit.usesOurRuntime) ? editable.map(withLostCompiler) : editable;
  return {
    units,
    files: new ConfigFiles([...new Set(units.map(({ file }) => file))]),
    hasLostCompiler: units.some((unit, index) => unit !== editable[index]),
  };
}
