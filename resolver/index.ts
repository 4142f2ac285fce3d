import { isBuiltin } from 'node:module';
import path from 'node:path';
import { isPackageFile } from '../config/paths';
import { withRealBuiltIns } from '../system/real-built-ins';
import { resolveAlias } from './aliases';
import { explainAliasMisses } from './explain-miss';
import { attempt, isBare, type ResolverOptions } from './jest-resolution';
import { resolveWithOtherConditions } from './other-conditions';
import { followTsconfigOption } from './project-tsconfig';
import { resolveSubpathImport, resolveTypeScriptTwin } from './typescript-twins';

/** Jest's own resolution, plus what tsc does. Jest applies `moduleNameMapper` before it asks. */
function resolve(specifier: string, options: ResolverOptions): string {
  if (isBuiltin(specifier)) return specifier;
  // Without `rootDir`, Jest is reading a config and looking for one of its own hooks.
  if (options.rootDir === undefined) followTsconfigOption();
  const seesAliases =
    options.rootDir !== undefined && isBare(specifier) && !isPackageFile(options.basedir + path.sep);
  const found =
    (seesAliases ? resolveAlias(specifier, options) : undefined) ??
    attempt(specifier, options) ??
    resolveTypeScriptTwin(specifier, options) ??
    resolveSubpathImport(specifier, options) ??
    (isBare(specifier) ? resolveWithOtherConditions(specifier, options) : undefined);
  if (found !== undefined) return found;

  if (seesAliases) explainAliasMisses(options);
  return options.defaultResolver(specifier, options);
}

export = (specifier: string, options: ResolverOptions): string =>
  withRealBuiltIns(() => resolve(specifier, options));
