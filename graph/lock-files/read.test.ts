import { readLockFile } from './read';
import type { LockEntry } from './lock-file';

// In each, `@s/tool` needs `dep` 1 and an alias of `real`, and the project itself has `dep` 2.
const LOCKS: Array<[label: string, name: string, text: string]> = [
  [
    'npm',
    'package-lock.json',
    JSON.stringify({
      packages: {
        '': {},
        'node_modules/@s/tool': { version: '3.0.0', dependencies: { dep: '^1', '@types/dep': '*' } },
        'node_modules/@s/tool/node_modules/dep': {
          version: '1.0.0',
          integrity: 'sum-1',
          peerDependencies: { real: '*' },
        },
        'node_modules/@types/dep': { version: '1.0.0' },
        'node_modules/dep': { version: '2.0.0' },
        'node_modules/real': { version: '4.0.0' },
      },
    }),
  ],
  [
    'npm 6',
    'package-lock.json',
    JSON.stringify({
      dependencies: {
        '@s/tool': {
          version: '3.0.0',
          requires: { dep: '^1', real: '*' },
          dependencies: { dep: { version: '1.0.0', integrity: 'sum-1' } },
        },
        dep: { version: '2.0.0' },
        real: { version: '4.0.0' },
      },
    }),
  ],
  [
    'pnpm 8',
    'pnpm-lock.yaml',
    `lockfileVersion: '6.0'
packages:
  /@s/tool@3.0.0(dep@1.0.0):
    dependencies:
      alias: /real@4.0.0
      dep: 1.0.0
    transitivePeerDependencies:
      - '@s/other'
  /dep@1.0.0:
    resolution: {integrity: sum-1}
  /dep@2.0.0:
    deprecated: |-
      Some words, on a line
  /real@4.0.0:
    dev: true`,
  ],
  [
    'pnpm 9',
    'pnpm-lock.yaml',
    `lockfileVersion: '9.0'
packages:
  '@s/tool@3.0.0':
    resolution: {integrity: sum-3}
  dep@1.0.0:
    resolution: {integrity: sum-1}
  dep@2.0.0:
    resolution: {integrity: sum-2}
snapshots:
  '@s/tool@3.0.0(dep@1.0.0)':
    dependencies:
      dep: 1.0.0(@s/other@1.0.0)
    optionalDependencies:
      alias: real@4.0.0
  dep@1.0.0(@s/other@1.0.0): {}
  real@4.0.0: {}`,
  ],
  [
    'Yarn 1',
    'yarn.lock',
    `# yarn lockfile v1

"@s/tool@^3", "@s/tool@^3.0":
  version "3.0.0"
  dependencies:
    dep ">=1 <2"
    real "*"

"dep@>=1 <2", dep@^1:
  version "1.0.0"
  integrity sum-1

dep@^2:
  version "2.0.0"

"alias@npm:real@^4", real@*:
  version "4.0.0"`,
  ],
  [
    'Yarn 4',
    'yarn.lock',
    `__metadata:
  version: 8

"@s/tool@npm:^3, @s/tool@npm:^3.0":
  version: 3.0.0
  dependencies:
    dep: "npm:^1"
  peerDependencies:
    real: "*"

"dep@npm:^1":
  version: 1.0.0
  checksum: sum-1

"dep@npm:^2":
  version: 2.0.0

"real@npm:^4":
  version: 4.0.0`,
  ],
];

describe.each(LOCKS)('a lock file of %s', (_, name, text) => {
  test('leads from a package to the versions that it uses, with a BOM and CRLF too', () => {
    const found = new Set<LockEntry>();
    readLockFile(name, `\uFEFF${text.replaceAll('\n', '\r\n')}`)!.collect(['@s/tool'], found);
    expect(new Set([...found].map((entry) => `${entry.name}@${entry.version}`))).toEqual(
      new Set(['@s/tool@3.0.0', 'dep@1.0.0', 'real@4.0.0']),
    );
  });

  test('tells two builds of a version apart, and leaves other versions be', () => {
    const [before, after] = [text, text.replace('sum-1', 'other')].map((state) => readLockFile(name, state)!);
    expect(after.find(['dep', '1.0.0'])).not.toEqual(before.find(['dep', '1.0.0']));
    expect(after.find(['dep', '2.0.0'])).toEqual(before.find(['dep', '2.0.0']));
  });

  test('is not read in the middle of a merge', () => {
    expect(readLockFile(name, `${text}\n${'<'.repeat(7)} HEAD\n`)).toBeUndefined();
  });
});

test.each([
  ['pnpm-lock.yaml', "lockfileVersion: '99.0'\npackages:\n  dep@1.0.0: {}"],
  ['package-lock.json', '{}'],
  ['bun.lock', '{}'],
])('a %s of an unknown form is not read', (name, text) => {
  expect(readLockFile(name, text)).toBeUndefined();
});
