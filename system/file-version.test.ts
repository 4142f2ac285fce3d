import fs from 'node:fs';
import { FileVersion } from './file-version';
import { folder } from '../config/testing/folder';

test('notices an edit that keeps the size and the modification time', () => {
  const file = folder({ a: 'one' }).at('a');
  const { mtime } = fs.statSync(file);
  const { version } = FileVersion.read(file);
  fs.writeFileSync(file, 'two');
  fs.utimesSync(file, mtime, mtime);
  expect(version.isCurrent()).toBe(false);
});

test('holds when a file is saved unchanged, and not when it is deleted', () => {
  const file = folder({ a: 'one' }).at('a');
  const { version } = FileVersion.read(file);
  fs.writeFileSync(file, 'one');
  expect(version.isCurrent()).toBe(true);
  fs.rmSync(file);
  expect(version.isCurrent()).toBe(false);
});
