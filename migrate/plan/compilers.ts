// The changes that hand files from the project's compilers to ours.
import path from 'node:path';
import { relativePath } from '../../config/paths';
import { compilerPackage, isCompilerPreset } from '../../config/without-compilers';
import type { ConfigUnit, TransformEntry } from '../project/config-unit';
import type { Change, Plan, Scope } from './plan';

export const OUR_PRESET = 'jest-slipstream';
export const OUR_TRANSFORMER = 'jest-slipstream/transformer';

/** A preset such as React Native's has to stay, and Jest takes only one. */
export function hasOtherPreset({ exported: { preset } }: ConfigUnit): boolean {
  return Boolean(preset) && preset !== OUR_PRESET && !isCompilerPreset(preset);
}

/** The entries that our compiler can stand in for. */
export function compilersOf(unit: ConfigUnit): TransformEntry[] {
  // Jest gives its default, Babel, to a top level that only lists projects too.
  if (!unit.hasTests && !unit.exported.transform && !unit.exported.preset) return [];
  return unit.transforms.filter(({ file }) => compilerPackage(file));
}

export function scopesOf({ pattern }: TransformEntry, { scopes }: Plan): Scope[] | 'all' {
  return scopes === 'all' ? scopes : scopes.filter(({ entry }) => entry === pattern);
}

export function keepsFiles(entry: TransformEntry, plan: Plan): boolean {
  const scopes = scopesOf(entry, plan);
  return scopes === 'all' || scopes.length > 0;
}

/** A value from a preset, without the paths of this machine. */
function portable(value: unknown, rootDir: string): unknown {
  const text = JSON.stringify(value, (_, inner: unknown) => {
    if (typeof inner !== 'string' || !path.isAbsolute(inner)) return inner;
    const [, ...inPackage] = inner.replaceAll('\\', '/').split('/node_modules/');
    return inPackage.at(-1) ?? `<rootDir>/${relativePath(rootDir, inner)}`;
  });
  return JSON.parse(text);
}

function spelling({ file, options }: TransformEntry, rootDir: string): unknown {
  const name = compilerPackage(file);
  return Object.keys(options).length > 0 ? [name, portable(options, rootDir)] : name;
}

function changesForEntry(entry: TransformEntry, unit: ConfigUnit, plan: Plan): Change[] {
  const name = compilerPackage(entry.file);
  const scopes = scopesOf(entry, plan);
  const at = ['transform', entry.pattern];
  const value = spelling(entry, unit.rootDir);
  const isOwn = entry.pattern in (unit.exported.transform ?? {});
  if (scopes === 'all') {
    const reason = `${name} keeps its files, as verdicts change without it`;
    return isOwn || hasOtherPreset(unit) ? [] : [{ action: 'set', path: at, value, reason }];
  }

  const changes: Change[] = [];
  if (scopes.length > 0) {
    const key = scopes.map(({ pattern }) => pattern).join('|');
    const reason = `${name} keeps only what needs it: ${scopes.map(({ label }) => label).join(', ')}`;
    changes.push(
      isOwn
        ? { action: 'rename', path: at, key, value, reason }
        : { action: 'set', path: ['transform', key], value, reason },
    );
    if (key === entry.pattern) return isOwn ? [] : changes;
  }
  const reason = `jest-slipstream compiles the files that ${name} did`;
  // The other preset's entry cannot be removed, but the config's own entries come before it.
  if (hasOtherPreset(unit)) changes.push({ action: 'set', path: at, value: OUR_TRANSFORMER, reason });
  else if (isOwn && scopes.length === 0) changes.push({ action: 'remove', path: at, reason });
  return changes;
}

export function compilerChanges(unit: ConfigUnit, plan: Plan): Change[] {
  return compilersOf(unit).flatMap((entry) => changesForEntry(entry, unit, plan));
}
