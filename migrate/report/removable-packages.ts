import fs from 'node:fs';
import path from 'node:path';
import { compilerPackage } from '../../config/without-compilers';
import type { ConfigUnit, Texts } from '../project/config-unit';
import { installedManifest, nearestManifest } from '../project/manifest';

const JEST_FILE = /jest.*\.(?:json|[cm]?[jt]s)$/;
const DEPTH = 3;

/** The packages that the transformers, the mappers and the resolver come from. */
function packagesOf(units: ConfigUnit[]): Set<string> {
  const targets = units.flatMap(({ transforms, exported }) => [
    ...transforms.map(({ file }) => file),
    ...Object.values(exported.moduleNameMapper ?? {}).flat(),
    exported.resolver ?? '',
  ]);
  const nameOf = (target: string): string | undefined =>
    /^(?:@[^/]+\/)?[^/]+/.exec(target.replaceAll('\\', '/').split('/node_modules/').at(-1)!)?.[0];
  // Next.js and the like ship a transformer, but are there for more.
  const isOnlyForJest = (name: string): boolean =>
    Boolean(compilerPackage(name)) || /jest|^identity-obj-proxy$/.test(name);
  return new Set(targets.flatMap((target) => nameOf(target) ?? []).filter(isOnlyForJest));
}

/** Files such as test/jest-e2e.json, which may need the packages still. */
function jestFiles(folder: string, depth: number): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name === 'node_modules' || entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return depth > 0 ? jestFiles(file, depth - 1) : [];
    return entry.isFile() && JEST_FILE.test(entry.name) ? [file] : [];
  });
}

/** The project's own dependencies that the old config used, and that nothing in sight uses now. */
export function removablePackages(before: ConfigUnit[], after: ConfigUnit[], texts: Texts): string[] {
  const { directory, manifest } = nearestManifest(path.dirname(before[0]!.file));
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  const [used, stillUsed] = [packagesOf(before), packagesOf(after)];
  const unused = declared.filter((name) => used.has(name) && !stillUsed.has(name));
  if (unused.length === 0) return [];

  const peers = declared
    .filter((name) => !unused.includes(name) && name !== 'jest-slipstream')
    .flatMap((name) => Object.keys(installedManifest(name, directory)?.peerDependencies ?? {}));
  const code = jestFiles(directory, DEPTH)
    .map((file) => texts[file] ?? fs.readFileSync(file, 'utf8'))
    .map((text) => text.replace(/^\s*(?:\/\/|\/?\*).*/gm, ''));
  const isNamed = (name: string): boolean => code.some((text) => new RegExp(`['"]${name}['"/]`).test(text));
  return unused.filter((name) => !peers.includes(name) && !isNamed(name));
}
