// Which tsconfig governs a file.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { fromRootDir } from './paths';
import { readTsconfig, type Tsconfig } from './read-tsconfig';

export type { CompilerOptions, Tsconfig } from './read-tsconfig';

/** Where a project is, and its `tsconfig` option. */
export interface TsconfigChoice {
  rootDir: string;
  tsconfig?: string;
}

const SOURCE = /\.[cm]?[jt]sx?$/;
const NAMES = ['tsconfig.json', 'jsconfig.json'];
const parsed = new Map<string, Tsconfig>();
const byDirectory = new Map<string, Tsconfig[]>();
const choices = new Map<string, string | undefined>();
const governing = new WeakMap<Tsconfig, Map<string, Tsconfig[]>>();

function load(file: string): Tsconfig {
  let tsconfig = parsed.get(file);
  if (!tsconfig) parsed.set(file, (tsconfig = readTsconfig(file)));
  return tsconfig;
}

function withReferences(tsconfig: Tsconfig, found = new Set<Tsconfig>()): Set<Tsconfig> {
  if (found.has(tsconfig)) return found;
  found.add(tsconfig);
  for (const reference of tsconfig.references) withReferences(load(reference), found);
  return found;
}

/** The nearest tsconfig at or above a directory, then those that it references. */
function nearest(directory: string): Tsconfig[] {
  let found = byDirectory.get(directory);
  if (found) return found;
  const file = NAMES.map((name) => path.join(directory, name)).find((name) => existsSync(name));
  const parent = path.dirname(directory);
  if (file) found = [...withReferences(load(file))];
  else found = parent === directory ? [] : nearest(parent);
  byDirectory.set(directory, found);
  return found;
}

function chosen({ rootDir, tsconfig }: Required<TsconfigChoice>): Tsconfig[] {
  const file = fromRootDir(rootDir, tsconfig);
  if (!parsed.has(file) && !existsSync(file)) {
    throw new Error(
      `jest-slipstream: the option "tsconfig" is '${tsconfig}', but ${file} does not exist. ` +
        'Give a path that is relative to rootDir, or remove the option.',
    );
  }
  return [...withReferences(load(file))];
}

/** The tsconfig files that may govern the files of a directory. */
export function tsconfigsFor(directory: string, choice: TsconfigChoice): Tsconfig[] {
  const { rootDir, tsconfig } = choice;
  return tsconfig === undefined ? nearest(directory) : chosen({ rootDir, tsconfig });
}

/**
 * The nearest tsconfig, or the one among its references that includes the file. Test files are often
 * excluded from every project; they get the settings of the files beside them.
 */
export function tsconfigFor(file: string, choice: TsconfigChoice): Tsconfig | undefined {
  const directory = path.dirname(file);
  const candidates = tsconfigsFor(directory, choice);
  if (candidates.length < 2) return candidates[0];
  const neighbour = path.join(directory, 'any.ts');
  return (
    candidates.find((candidate) => candidate.includes(file)) ??
    candidates.find((candidate) => candidate.includes(neighbour)) ??
    candidates.find((candidate) => !candidate.isEmpty) ??
    candidates[0]
  );
}

/**
 * The same for a folder, as Jest tells a resolver no more of the importer. Files of one folder may belong
 * to different references, so there can be several.
 */
export function tsconfigsGoverning(directory: string, choice: TsconfigChoice): Tsconfig[] {
  const candidates = tsconfigsFor(directory, choice);
  if (candidates.length < 2) return candidates;
  const known = governing.get(candidates[0]!) ?? new Map<string, Tsconfig[]>();
  governing.set(candidates[0]!, known);
  if (!known.has(directory)) {
    const names = (existsSync(directory) ? readdirSync(directory) : []).filter((name) => SOURCE.test(name));
    const files = (names.length > 0 ? names : ['any.ts']).map((name) => path.join(directory, name));
    known.set(directory, [...new Set(files.map((file) => tsconfigFor(file, choice)!))]);
  }
  return known.get(directory)!;
}

/** Jest gives a resolver no options, so whoever knows a project's `tsconfig` option leaves it here. */
export function chooseTsconfig({ rootDir, tsconfig }: TsconfigChoice): void {
  choices.set(rootDir, tsconfig);
}

export function tsconfigChoiceFor(rootDir: string): TsconfigChoice {
  return { rootDir, tsconfig: choices.get(rootDir) };
}

/** Whether a tsconfig that was read has changed on disk since. */
export function tsconfigsChanged(): boolean {
  return [...parsed.values()].some((tsconfig) => tsconfig.hasChanged());
}

/** Makes the next look-up read the disk again. */
export function forgetTsconfigs(): void {
  parsed.clear();
  byDirectory.clear();
}
