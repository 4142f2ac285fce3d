import path from 'node:path';
import { staticGraph } from '.';
import { folderWith } from './testing/folder';

test('follows imports and setup files, but not types or the inside of packages', () => {
  const rootDir = folderWith({
    'a.test.ts': `import './a'; import type { T } from './types'; jest.mock('./api');`,
    'a.ts': `import './b'; import './api'; import 'left'; import './missing'; import './data.json';`,
    'b.ts': `import './a'; import './broken';`,
    'api.ts': '',
    'types.ts': '',
    'setup.ts': '',
    'broken.ts': 'import {',
    'data.json': '{ "a": 1 }',
    'node_modules/left/index.js': `require('./inner');`,
    'node_modules/left/inner.js': '',
  });
  const config = { rootDir, setupFilesAfterEnv: [path.join(rootDir, 'setup.ts')] };
  const graph = staticGraph(config, [path.join(rootDir, 'a.test.ts')]);

  const loaded = [
    'a.test.ts',
    'setup.ts',
    'a.ts',
    'api.ts',
    'b.ts',
    'node_modules/left/index.js',
    'data.json',
    'broken.ts',
  ];
  expect(graph.tests).toEqual([
    { path: 'a.test.ts', verdict: 'unknown', loaded, mocked: ['api.ts'], skipped: [], read: [] },
  ]);
  expect([...graph.modules.keys()]).toEqual(loaded);
  expect(graph.modules.get('a.test.ts')!.imports).toEqual([
    { to: 'setup.ts', mocked: false },
    { to: 'a.ts', mocked: false },
    { to: 'api.ts', mocked: true },
  ]);
});
