// Most imports have one file that they could mean. A listing shows that sooner than a resolver does.
import type { Dirent } from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import type { Disk } from '../inputs/disk';
import { memoize } from '../inputs/memoize';

const SCRIPT_EXTENSIONS = ['js', 'jsx', 'cjs', 'mjs', 'ts', 'tsx', 'cts', 'mts'];

/** Gives the file that an absolute path stands for, if nothing else could claim it. */
export function onlyCandidates(
  config: Config.ProjectConfig,
  disk: Disk,
): (base: string) => string | undefined {
  const extensions = [...new Set([...config.moduleFileExtensions, ...SCRIPT_EXTENSIONS])];
  // Longest first, as an extension may have a dot in it.
  const endings = extensions
    .map((extension) => `.${extension.toLowerCase()}`)
    .sort((a, b) => b.length - a.length);

  /** In lower case, because on some disks `Value.js` answers to `./value`. */
  function stemOf(name: string): string {
    let stem = name.toLowerCase();
    for (let ending; (ending = endings.find((candidate) => stem.endsWith(candidate)));) {
      stem = stem.slice(0, -ending.length);
    }
    return stem;
  }

  /** Null where several entries share a stem. */
  const entriesByStem = memoize((folder) => {
    const entries = new Map<string, Dirent | null>();
    for (const entry of disk.list(folder)) {
      const stem = stemOf(entry.name);
      entries.set(stem, entries.has(stem) ? null : entry);
    }
    return entries;
  });

  return memoize((base) => {
    const folder = path.dirname(base);
    const entry = entriesByStem(folder).get(stemOf(path.basename(base)));
    if (!entry) return undefined;
    const found = folder + path.sep + entry.name;
    if (entry.isFile()) return found;
    const inside = entry.isDirectory() ? entriesByStem(found) : undefined;
    const index = inside?.get('index');
    const hasManifest = inside?.has(stemOf('package.json'));
    return index?.isFile() && !hasManifest ? found + path.sep + index.name : undefined;
  });
}
