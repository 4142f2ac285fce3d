import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { HashCache } from './hash-cache';

let folder: string;
beforeEach(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hashes-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const statsAt = (ctimeMs: number) => ({ ino: 1, size: 1, mtimeMs: 0, ctimeMs }) as fs.Stats;

function hashInNewProcess(stats: fs.Stats, content: string): string {
  const cache = new HashCache(folder, '/project');
  const hash = cache.hashOf('a.ts', stats, () => content);
  cache.save();
  return hash;
}

test('an old file is not read again until its stat data changes', () => {
  hashInNewProcess(statsAt(1), 'first');
  expect(hashInNewProcess(statsAt(1), 'second')).toBe('first');
  expect(hashInNewProcess(statsAt(2), 'third')).toBe('third');
});

test('a file that was just written is read again, as an edit in the same tick leaves no sign', () => {
  const stats = statsAt(Date.now() + 60_000);
  hashInNewProcess(stats, 'first');
  expect(hashInNewProcess(stats, 'second')).toBe('second');
});

test('a damaged cache is a miss', () => {
  hashInNewProcess(statsAt(1), 'first');
  const file = path.join(folder, fs.readdirSync(folder)[0]);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('first', 'wrong'));
  expect(hashInNewProcess(statsAt(1), 'second')).toBe('second');
});
