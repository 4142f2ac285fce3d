import fs from 'node:fs';
import path from 'node:path';
import { packageScopeOf } from '../../config/package-scope';

export interface Manifest {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  version?: string;
  jest?: unknown;
  babel?: unknown;
}

/** The package.json that governs a folder, and where it is. */
export function nearestManifest(folder: string): { directory: string; manifest: Manifest } {
  const scope = packageScopeOf(folder);
  return { directory: scope?.directory ?? folder, manifest: (scope?.manifest ?? {}) as Manifest };
}

/** The package.json of an installed package, whether or not its `exports` lists that file. */
export function installedManifest(name: string, from: string): Manifest | undefined {
  const directory = path.join(from, 'node_modules', name);
  if (fs.existsSync(directory)) return nearestManifest(directory).manifest;
  return path.dirname(from) === from ? undefined : installedManifest(name, path.dirname(from));
}

export function isAtLeast(version: string | undefined, major: number, minor: number): boolean {
  const [itsMajor = 0, itsMinor = 0] = (version ?? '').split('.').map(Number);
  return itsMajor > major || (itsMajor === major && itsMinor >= minor);
}
