// For test files that ran without our runtime: enough to draw the graph, and never enough to skip them.
import path from 'node:path';
import type { Config } from '@jest/types';
import { memoize } from '../inputs/memoize';
import { including, type Ranges } from '../storage/ranges';
import type { Input } from '../storage/record';
import type { Run } from './run';

/** By absolute path. */
export function staticInputs(
  config: Config.ProjectConfig,
  testFiles: string[],
  { disk, table }: Run,
): Map<string, Ranges> {
  const { staticGraph } = require('../static') as typeof import('../static');
  const graph = staticGraph(config, testFiles);
  const absolute = (name: string): string => path.resolve(config.rootDir, name);
  const nameOf = memoize((name) => disk.relative(absolute(name)));
  const positionsOf = memoize((name) => {
    const edges = graph.modules.get(name)?.imports ?? [];
    const imports = edges.map(({ to, mocked }): Input => [
      'import',
      nameOf(name),
      '',
      nameOf(to),
      '',
      mocked ? 'mocked' : '',
    ]);
    return [table.add(['module', nameOf(name), '', '', '']), ...imports.map((input) => table.add(input))];
  });
  const marker = table.add(['static']);
  return new Map(
    graph.tests.map((test) => [
      absolute(test.path),
      including([], [marker, ...test.loaded.flatMap(positionsOf)]),
    ]),
  );
}
