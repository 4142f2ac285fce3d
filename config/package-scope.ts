import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

interface Manifest {
  name?: string;
  version?: string;
  type?: string;
  types?: unknown;
  typings?: unknown;
  main?: unknown;
  exports?: unknown;
  imports?: unknown;
  sideEffects?: boolean | string[];
}

/** A package.json, and the folder that it governs. */
export interface PackageScope {
  directory: string;
  manifest: Manifest;
}

const scopes = new Map<string, PackageScope | undefined>();

function readManifest(directory: string): Manifest | undefined {
  const file = path.join(directory, 'package.json');
  // Most folders have none, and an exception costs more than a look.
  if (!existsSync(file)) return undefined;
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) ?? {};
  } catch {
    return undefined;
  }
}

/** The nearest package.json. As in Node, the search stops at a node_modules folder. */
export function packageScopeOf(directory: string): PackageScope | undefined {
  if (scopes.has(directory)) return scopes.get(directory);
  const parent = path.dirname(directory);
  let scope: PackageScope | undefined;
  if (path.basename(directory) !== 'node_modules') {
    const manifest = readManifest(directory);
    if (manifest) scope = { directory, manifest };
    else if (parent !== directory) scope = packageScopeOf(parent);
  }
  scopes.set(directory, scope);
  return scope;
}

/** Whether Node takes the file for an ES module by its name and its package.json. */
export function isNodeEsm(file: string): boolean {
  return (
    file.endsWith('.mjs') ||
    (file.endsWith('.js') && packageScopeOf(path.dirname(file))?.manifest.type === 'module')
  );
}

export function forgetPackageScopes(): void {
  scopes.clear();
}
