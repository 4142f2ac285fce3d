import path from 'node:path';
import { isNodeEsm, packageScopeOf, type PackageScope } from '../../config/package-scope';
import { isPackageFile, relativePath } from '../../config/paths';

const matchers = new WeakMap<PackageScope, (file: string) => boolean>();

/** The nearest package.json that speaks of side effects. Build folders often have one with only `type`. */
function declaringScope(directory: string): PackageScope | undefined {
  const scope = packageScopeOf(directory);
  if (!scope || scope.manifest.sideEffects !== undefined || scope.manifest.name !== undefined) return scope;
  return declaringScope(path.dirname(scope.directory));
}

function listed(scope: PackageScope, patterns: string[], file: string): boolean {
  if (!matchers.has(scope)) {
    const picomatch = require('picomatch') as typeof import('picomatch');
    // As in webpack, a pattern with no slash matches at any depth.
    const globs = patterns.map((glob) => (glob.includes('/') ? glob.replace(/^\.\//, '') : `**/${glob}`));
    matchers.set(scope, picomatch(globs, { dot: true }));
  }
  return matchers.get(scope)!(relativePath(scope.directory, file));
}

/** Whether an installed package says that running this file changes nothing outside it. */
export function isDeclaredPure(file: string): boolean {
  const scope = isPackageFile(file) ? declaringScope(path.dirname(file)) : undefined;
  const declared = scope?.manifest.sideEffects;
  if (!Array.isArray(declared)) return declared === false;
  // Such a list is written for bundlers. It may name the ESM build of a file and not its CommonJS twin.
  return declared.length === 0 || (isNodeEsm(file) && !listed(scope!, declared, file));
}
