// This runs in sandboxes too, where Jest 27 does not know the `node:` prefix.
import fs from 'fs';
import path from 'path';

const EXTENSIONS = ['.js', '.json', '.node', '.ts'];
const RELATIVE = /^\.\.?(?:[\\/]|$)/;
const NAMES_A_DIRECTORY = /(?:^|[\\/])\.{0,2}$/;

function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

const withExtension = (base: string): string | undefined =>
  EXTENSIONS.map((extension) => base + extension).find(isFile);
const asFile = (base: string): string | undefined => (isFile(base) ? base : withExtension(base));
const asIndex = (directory: string): string | undefined => withExtension(path.join(directory, 'index'));

function asMain(directory: string): string | undefined {
  const manifest = path.join(directory, 'package.json');
  if (!isFile(manifest)) return undefined;
  let main: unknown;
  try {
    main = JSON.parse(fs.readFileSync(manifest, 'utf8').replace(/^\uFEFF/, ''))?.main;
  } catch (error) {
    throw new Error(`resolveModule: cannot parse ${manifest}: ${(error as Error).message}`, { cause: error });
  }
  if (typeof main !== 'string' || main === '') return undefined;
  const target = path.resolve(directory, main);
  return asFile(target) ?? asIndex(target);
}

const asDirectory = (directory: string): string | undefined =>
  asMain(directory) ?? asIndex(directory) ?? asIndex(path.join(directory, 'lib'));

/** Where an entry of `moduleDirectories` leads from a folder, nearest first. */
function* expand(entry: string, from: string): Generator<string> {
  if (path.isAbsolute(entry) || RELATIVE.test(entry)) return yield path.resolve(entry);
  for (let folder = from; ; folder = path.dirname(folder)) {
    yield path.join(folder, entry);
    if (folder === path.dirname(folder)) return;
  }
}

function checkArguments(modulePath: unknown, referenceFilePath: unknown, moduleDirectories: unknown): void {
  for (const [name, value] of Object.entries({ modulePath, referenceFilePath })) {
    if (typeof value !== 'string')
      throw new TypeError(`resolveModule: ${name} must be a string, not ${typeof value}.`);
  }
  if (!Array.isArray(moduleDirectories) || moduleDirectories.some((entry) => typeof entry !== 'string')) {
    throw new TypeError(
      "resolveModule: moduleDirectories must be an array of strings, such as ['node_modules'].",
    );
  }
}

/** The absolute path of the file that `modulePath` names in `referenceFilePath`, or null. */
export function resolveModule(
  modulePath: string,
  referenceFilePath: string,
  moduleDirectories: readonly string[] = ['node_modules'],
): string | null {
  checkArguments(modulePath, referenceFilePath, moduleDirectories);
  if (modulePath === '') return null;
  const from = path.dirname(path.resolve(referenceFilePath));
  const isPath = path.isAbsolute(modulePath) || RELATIVE.test(modulePath);
  for (const base of isPath ? [from] : moduleDirectories.flatMap((entry) => [...expand(entry, from)])) {
    const target = path.resolve(base, modulePath);
    const found = (NAMES_A_DIRECTORY.test(modulePath) ? undefined : asFile(target)) ?? asDirectory(target);
    if (found) return found;
  }
  return null;
}
