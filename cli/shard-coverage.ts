import fs from 'node:fs';
import path from 'node:path';
import { createCoverageMap, type CoverageMap, type FileCoverageData } from 'istanbul-lib-coverage';

/** Where the project was on the machine that made these paths, going by the files that are here too. */
function foreignRoot(files: string[], rootDir: string): string | undefined {
  if (files.every((file) => file.startsWith(rootDir + path.sep))) return undefined;
  const votes = new Map<string, number>();
  for (const file of files) {
    for (const { index } of file.matchAll(/[\\/]/g)) {
      const root = file.slice(0, index);
      if (fs.existsSync(moved(file, root, rootDir))) votes.set(root, (votes.get(root) ?? 0) + 1);
    }
  }
  // The sort is stable, so of equals the one that matches more of each path wins.
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function moved(file: string, from: string, rootDir: string): string {
  return path.join(rootDir, ...file.slice(from.length).split(/[\\/]/));
}

/** One job's coverage-final.json, with its paths moved to this machine. */
export function readCoverage(file: string, rootDir: string): CoverageMap {
  try {
    const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    const entries = Object.entries(JSON.parse(text) as Record<string, FileCoverageData>);
    const root = foreignRoot(
      entries.map(([name]) => name),
      rootDir,
    );
    const map = createCoverageMap();
    for (const [name, data] of entries) {
      const isMoved = root !== undefined && name.startsWith(root);
      map.addFileCoverage({ ...data, path: isMoved ? moved(name, root, rootDir) : name });
    }
    return map;
  } catch (error) {
    const message = `${file} is not Istanbul coverage (${(error as Error).message}). Run that job again.`;
    throw new Error(message, { cause: error });
  }
}
