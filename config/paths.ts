import path from 'node:path';

const NODE_MODULES = `${path.sep}node_modules${path.sep}`;

/** Our own compiled code, which is outside node_modules when the package is linked. */
export const BUILD_DIR = path.join(__dirname, '..') + path.sep;

/** Whether a real path belongs to an installed package. A linked workspace does not. */
export function isPackageFile(file: string): boolean {
  return file.includes(NODE_MODULES) || (file.startsWith(BUILD_DIR) && file.endsWith('.js'));
}

/** A path as messages and records spell it: relative, with forward slashes. */
export function relativePath(root: string, file: string): string {
  return path.relative(root, file).split(path.sep).join('/');
}

/** A path in a Jest config, which may be relative or begin with `<rootDir>`. */
export function fromRootDir(rootDir: string, file: string): string {
  return path.resolve(rootDir, file.replace(/^<rootDir>/, './'));
}
