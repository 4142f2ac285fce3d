import fs from 'node:fs';
import path from 'node:path';

const MARKER = 'last-trimmed';
const HOUR_MS = 3_600_000;

/** Deletes a cache folder's oldest files until it fits. Listing it takes time, so it is done once an hour at most. */
export function trimFolder(folder: string, maxBytes: number): void {
  const marker = path.join(folder, MARKER);
  if (Date.now() - (fs.statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < HOUR_MS) return;
  fs.writeFileSync(marker, '');
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) => {
    const stats = fs.lstatSync(path.join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() ? { name, size: stats.size, time: stats.mtimeMs } : [];
  });
  let bytes = 0;
  for (const { name, size } of files.sort((a, b) => b.time - a.time)) {
    if ((bytes += size) > maxBytes) fs.rmSync(path.join(folder, name), { force: true });
  }
}
