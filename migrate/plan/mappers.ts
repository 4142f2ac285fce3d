// Which `moduleNameMapper` and `transform` entries only do what our resolver and our stand-ins do.
import fs from 'node:fs';
import path from 'node:path';
import { MEDIA, STYLES } from '../../config/parts';
import type { Tsconfig } from '../../config/tsconfig';

type Target = string | string[];

const ASSET_EXTENSION = new RegExp(`^(?:${STYLES}|${MEDIA}|module)$`);
const STUB_PACKAGE = /(?:^|node_modules[\\/])(?:identity-obj-proxy|jest-transform-stub)(?:[\\/]|$)/;
const STUB_CODE =
  /^(?:['"]use strict['"];?)?(?:(?:module\.exports=|exportdefault)(?:\{\}|'[^']*'|"[^"]*");?)?$/;
const SAMPLE = 'some/module';

const fromRoot = (target: string, rootDir: string): string =>
  target.replace(/^<rootDir>\/?/, () => `${rootDir}/`);

/** Whether a pattern names extensions of styles and media, and nothing else. */
export function matchesOnlyAssets(pattern: string): boolean {
  const words = pattern
    .replaceAll('?:', '')
    .replace(/\[(\w)\w*\]|(?<=\w)\?/g, '$1')
    .match(/\w+/g);
  return pattern.includes('\\.') && words !== null && words.every((word) => ASSET_EXTENSION.test(word));
}

/** Whether a module only gives an empty object, a string, or each key as its own value. */
export function isStub(target: Target, rootDir: string): boolean {
  if (typeof target !== 'string') return false;
  if (STUB_PACKAGE.test(target)) return true;
  try {
    const code = fs.readFileSync(require.resolve(fromRoot(target, rootDir), { paths: [rootDir] }), 'utf8');
    return STUB_CODE.test(code.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '').replace(/(?<!['"]use)\s/g, ''));
  } catch {
    return false;
  }
}

/** The usual way to let `./a.js` find a.ts. */
export function dropsJsExtension(pattern: string, target: Target): boolean {
  const map = (specifier: string): string[] =>
    [target].flat().map((to) => specifier.replace(new RegExp(pattern), to));
  const leaves = (specifier: string): boolean => !new RegExp(pattern).test(specifier);
  return map('./a.js').includes('./a') && leaves('./a') && leaves('./a.css');
}

/** A specifier that a pattern matches, if the pattern is no more than a key of `paths` can be. */
export function sampleFor(pattern: string): string | undefined {
  const parts = pattern.replace(/^\^|\$$/g, '').split(/\(\.[*+]\)/);
  const isPlain = (part: string): boolean => !/\\\w|[()[\]{}|*+?^$]/.test(part.replace(/\\\W/g, ''));
  if (parts.length > 2 || !parts.every(isPlain)) return undefined;
  const [prefix, suffix] = parts.map((part) => part.replace(/\\(.)/g, '$1'));
  if (suffix === undefined) return prefix;
  return `${prefix}${/[\w@~]$/.test(prefix!) ? '/' : ''}${SAMPLE}${suffix}`;
}

/** Whether the tsconfig sends the pattern's specifiers to the same places. */
export function copiesTsconfig(
  pattern: string,
  target: Target,
  tsconfig: Tsconfig,
  rootDir: string,
): boolean {
  const sample = sampleFor(pattern);
  const match = sample === undefined ? null : new RegExp(pattern).exec(sample);
  if (!match) return false;
  const bare = (file: string): string =>
    path.resolve(file).replace(/(?:[\\/]index)?(?:\.[cm]?[jt]sx?)?$/, '');
  const aliased = tsconfig.matchPaths(sample!).map(bare);
  const baseUrl = path.resolve(path.dirname(tsconfig.path), tsconfig.compilerOptions.baseUrl ?? '.');
  return [target].flat().every((to, index) => {
    // `pathsToModuleNameMapper` without a prefix leaves its targets relative to `baseUrl`.
    const file = path.resolve(
      baseUrl,
      fromRoot(
        to.replace(/\$(\d)/g, (_, at) => match[at] ?? ''),
        rootDir,
      ),
    );
    return bare(file) === aliased[index];
  });
}
