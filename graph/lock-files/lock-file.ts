// What a lock file says, whichever package manager wrote it.

/** Without a version, it stands for every version of the package. */
export type PackageId = [name: string, version?: string | undefined];

export interface LockEntry {
  name: string;
  version: string;
  /** What tells two builds of one version apart: a checksum, an address or a patch. */
  source: string;
  dependencies: PackageId[];
}

/** Splits `name@version`, where the name may have a scope. */
export function splitId(id: string): PackageId {
  const at = id.indexOf('@', 1);
  return at < 0 ? [id] : [id.slice(0, at), id.slice(at + 1)];
}

export class LockFile {
  private readonly byName = new Map<string, LockEntry[]>();

  constructor(entries: LockEntry[]) {
    for (const entry of entries) this.byName.set(entry.name, [...this.find([entry.name]), entry]);
  }

  /** A version that the file does not list, as before an install, may be any of those that it does. */
  find([name, version]: PackageId): LockEntry[] {
    const all = this.byName.get(name) ?? [];
    const exact = all.filter((entry) => entry.version === version);
    return exact.length > 0 ? exact : all;
  }

  /** Adds a package and all that it depends on to `found`. */
  collect(root: PackageId, found: Set<LockEntry>): void {
    const queue = [root];
    for (const id of queue) {
      // Type packages never run.
      for (const entry of id[0].startsWith('@types/') ? [] : this.find(id)) {
        if (!found.has(entry)) queue.push(...entry.dependencies);
        found.add(entry);
      }
    }
  }
}
