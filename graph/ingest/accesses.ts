// Turns what a test did through `fs` into inputs. The disk is read after the run, so anything that has
// changed since the test started is recorded as unstable.
import path from 'node:path';
import type { Access } from '../../runtime/tracing/trace';
import type { Disk } from '../inputs/disk';
import { UNSTABLE, type Input, type PathKind } from '../storage/record';
import { RECORD_FOLDER } from '../storage/store';

/** A test that takes in more than this at once is cheaper to run than to check. */
const MAX_TREE_ENTRIES = 5000;

function inputFor(kind: PathKind, file: string, isStable: boolean, disk: Disk): Input {
  return [kind, disk.relative(file), isStable ? disk.digest(kind, file) : UNSTABLE];
}

function holds(folder: string, names: string[], disk: Disk): boolean {
  const before = new Set(names.filter((name) => name !== RECORD_FOLDER));
  const now = disk.list(folder);
  return now.length === before.size && now.every(({ name }) => before.has(name));
}

function below(top: string, withContent: boolean, since: number, disk: Disk): Input[] {
  const inputs: Input[] = [];
  const folders = [top];
  let entries = 0;
  for (const folder of folders) {
    for (const { name } of disk.list(folder)) {
      if (++entries > MAX_TREE_ENTRIES) return [['blind-spot', `reads all of ${disk.relative(top)}`]];
      const file = path.join(folder, name);
      const isFolder = disk.typeOf(file) === 'directory';
      if (isFolder) folders.push(file);
      if (!isFolder && !withContent) continue;
      inputs.push(inputFor(isFolder ? 'folder' : 'file', file, !disk.changedSince(file, since), disk));
    }
  }
  return inputs;
}

export function inputsOfAccess([kind, file, found, names]: Access, since: number, disk: Disk): Input[] {
  const isSameType = disk.typeOf(file) === found;
  if (names) {
    const listing = inputFor('folder', file, isSameType && holds(file, names, disk), disk);
    return kind === 'folder' ? [listing] : [listing, ...below(file, kind === 'copy', since, disk)];
  }
  const hasContent = found === 'file' && (kind === 'file' || kind === 'copy');
  if (!hasContent) return [inputFor('entry', file, isSameType, disk)];
  return [inputFor('file', file, isSameType && !disk.changedSince(file, since), disk)];
}
