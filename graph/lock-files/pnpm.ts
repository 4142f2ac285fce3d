// Versions 6 and 9 of https://github.com/pnpm/spec/tree/master/lockfile
import { pairsAt, parseIndented, valueAt } from './indented';
import { splitId, type LockEntry, type PackageId } from './lock-file';

/** Version 6 starts a key with a slash. Peers and patches follow the version, in brackets. */
const withoutSuffixes = (key: string): string => key.replace(/^\/|\(.*/g, '');

/** An alias gives the real name before the version. */
function targetOf([name, reference]: [string, string]): PackageId {
  const target = withoutSuffixes(reference);
  return /^(?:@[^/]+\/)?[^:/@]+@/.test(target) ? splitId(target) : [name, target];
}

export function readPnpmLock(text: string): LockEntry[] {
  const lock = parseIndented(text);
  if (!/^[69]\b/.test(valueAt(lock, 'lockfileVersion') ?? '')) return [];
  const packages = lock.children.get('packages')?.children ?? new Map<string, never>();
  const snapshots = lock.children.get('snapshots')?.children ?? [];

  return [...packages, ...snapshots].map(([key, tree]) => {
    const id = withoutSuffixes(key);
    const [name, version = ''] = splitId(id);
    const resolution = [valueAt(tree, 'resolution'), ...pairsAt(tree, ['resolution'])];
    return {
      // Version 6 keys a package from git by its address.
      name: valueAt(tree, 'name') ?? name,
      version,
      source: `${resolution.join()} ${/patch_hash=\w+/.exec(key)}`,
      dependencies: pairsAt(tree, ['dependencies', 'optionalDependencies']).map(targetOf),
    };
  });
}
