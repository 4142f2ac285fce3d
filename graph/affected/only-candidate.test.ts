import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Disk } from '../inputs/disk';
import { onlyCandidates } from './only-candidate';

test.each([
  ['a', ['a.ts', 'a.test.ts', 'a.css'], 'a.ts'],
  ['a.js', ['a.ts'], 'a.ts'],
  ['a', ['a/index.ts', 'a/b.ts'], 'a/index.ts'],
  ['a', ['a.ts', 'a.json'], undefined],
  ['a', ['a.ts', 'A.js'], undefined],
  ['a', ['a.ts', 'a/index.ts'], undefined],
  ['a.ts', ['a.ts', 'a.ts.js'], undefined],
  ['a', ['a/index.ts', 'a/index.js'], undefined],
  ['a', ['a/index.ts', 'a/package.json'], undefined],
  ['a', [], undefined],
])('%s among %j can only be %s', (name, files, expected) => {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'candidates-'));
  for (const file of files) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), '');
  }
  const config: any = { moduleFileExtensions: ['js', 'ts', 'json'] };
  const found = onlyCandidates(config, new Disk(root))(path.join(root, name));
  fs.rmSync(root, { recursive: true });
  expect(found).toBe(expected && path.join(root, expected));
});
