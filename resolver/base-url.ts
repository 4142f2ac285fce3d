// When a file under `baseUrl` loses to a package of the same name: tsc's `nodeModuleNameResolverWorker`.
import fs from 'node:fs';
import path from 'node:path';
import { packageScopeOf } from '../config/package-scope';
import type { CompilerOptions } from '../config/tsconfig';

const TYPED = ['.ts', '.tsx', '.d.ts'];
const ONE_PASS = /^(?:node16|nodenext|bundler)$/i;

const isFile = (file: string): boolean => {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
};

function isTypedFile(file: string): boolean {
  if (/\.[cm]?tsx?$/.test(file) && isFile(file)) return true;
  const [, stem, flavour = ''] = /^(.*?)(?:\.([cm]?)jsx?)?$/s.exec(file)!;
  const extensions = flavour ? [`.${flavour}ts`, `.d.${flavour}ts`] : TYPED;
  return [...extensions.map((end) => stem + end), ...TYPED.map((end) => file + end)].some(isFile);
}

/** Whether tsc finds TypeScript or declarations at a path, as a file or as a folder. */
function hasTypes(target: string): boolean {
  if (isTypedFile(target) || isTypedFile(path.join(target, 'index'))) return true;
  if (!isFile(path.join(target, 'package.json'))) return false;
  const { typings, types, main } = packageScopeOf(target)?.manifest ?? {};
  const entry = typings ?? types ?? main;
  if (typeof entry !== 'string') return false;
  return isTypedFile(path.join(target, entry)) || isTypedFile(path.join(target, entry, 'index'));
}

function isTypedPackage(specifier: string, directory: string): boolean {
  const names = [specifier, `@types/${specifier.replace(/^@([^/]+)\//, '$1__')}`];
  if (names.some((name) => hasTypes(path.join(directory, 'node_modules', name)))) return true;
  return directory !== path.dirname(directory) && isTypedPackage(specifier, path.dirname(directory));
}

interface Match {
  specifier: string;
  /** The importer's folder. */
  basedir: string;
  /** The specifier under `baseUrl`, and the file that Jest completes it to. */
  target: string;
  found: string;
}

/** Whether tsc would rather take a package, if there is one. */
export function prefersPackage(match: Match, { moduleResolution }: CompilerOptions): boolean {
  const { specifier, basedir, target, found } = match;
  if (hasTypes(target)) return false;
  const isSpeltOut = path.extname(target) !== '' && path.extname(target) === path.extname(found);
  const isMain = found.startsWith(target + path.sep) && isFile(path.join(target, 'package.json'));
  // tsc adds no other extension, and never takes a file that has none.
  if (!/\.jsx?$/.test(found) && !isSpeltOut && !isMain) return true;
  // The older resolutions look everywhere for types before they look anywhere for JavaScript.
  return !ONE_PASS.test(moduleResolution ?? '') && isTypedPackage(specifier, basedir);
}
