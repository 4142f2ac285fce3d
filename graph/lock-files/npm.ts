// https://docs.npmjs.com/cli/configuring-npm/package-lock-json
import type { LockEntry, PackageId } from './lock-file';

type Ranges = Record<string, string>;

interface Installed {
  version?: string;
  resolved?: string;
  integrity?: string;
  dependencies?: Ranges;
  optionalDependencies?: Ranges;
  peerDependencies?: Ranges;
}

/** Version 1 nests packages, where later versions list them by folder. */
interface Nested extends Pick<Installed, 'version' | 'resolved' | 'integrity'> {
  requires?: Ranges;
  dependencies?: Record<string, Nested>;
}

const NODE_MODULES = 'node_modules/';

function flatten(nested: Record<string, Nested>, parent: string): Array<[string, Installed]> {
  return Object.entries(nested).flatMap(([name, { requires, dependencies = {}, ...installed }]) => {
    const folder = parent + NODE_MODULES + name;
    return [[folder, { ...installed, dependencies: requires }], ...flatten(dependencies, `${folder}/`)];
  });
}

export function readNpmLock(text: string): LockEntry[] {
  const lock = JSON.parse(text) as { packages?: Record<string, Installed> } & Nested;
  const folders = new Map(
    lock.packages ? Object.entries(lock.packages) : flatten(lock.dependencies ?? {}, ''),
  );

  function resolve(name: string, from: string): PackageId {
    for (let base = `${from}/`; ; base = base.slice(0, Math.max(base.lastIndexOf(NODE_MODULES), 0))) {
      const found = folders.get(base + NODE_MODULES + name);
      if (found || base === '') return [name, found?.version];
    }
  }

  return [...folders].flatMap(([folder, installed]) => {
    const at = folder.lastIndexOf(NODE_MODULES);
    if (at < 0) return [];
    const {
      version = '',
      integrity,
      resolved,
      dependencies,
      optionalDependencies,
      peerDependencies,
    } = installed;
    const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
    return {
      name: folder.slice(at + NODE_MODULES.length),
      version,
      source: `${integrity} ${resolved}`,
      dependencies: names.map((name) => resolve(name, folder)),
    };
  });
}
