import path from 'node:path';

const NODE_MODULES = `${path.sep}node_modules${path.sep}`;
const UNNORMALISED = /[\\/]\.{0,2}(?:[\\/]|$)/;

/** Our own compiled code, which is outside node_modules when the package is linked. */
export const BUILD_DIR = path.join(__dirname, '..') + path.sep;

export const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;
/** The names under which Jest finds a config by itself. */
export const JEST_CONFIG_NAME = /^jest\.config\.\w+$/;
/** The files that Jest can read a config from. */
export const CONFIG_FILE = /\.(?:json|[cm]?[jt]s)$/;

/** Whether a real path belongs to an installed package. A linked workspace does not. */
export function isPackageFile(file: string): boolean {
  return file.includes(NODE_MODULES) || (file.startsWith(BUILD_DIR) && file.endsWith('.js'));
}

/** A path as messages and records spell it: relative, with forward slashes. */
export function relativePath(root: string, file: string): string {
  // Most files are plainly under the root, and `path.relative` is slow.
  const isInside = file.startsWith(root) && file[root.length] === path.sep && !UNNORMALISED.test(file);
  const relative = isInside ? file.slice(root.length + 1) : path.relative(root, file);
  return path.sep === '/' ? relative : relative.replaceAll(path.sep, '/');
}

/** A path in a Jest config, which may be relative or begin with `<rootDir>`. */
export function fromRootDir(rootDir: string, file: string): string {
  return path.resolve(rootDir, file.replace(/^<rootDir>/, './'));
}
