import path from 'node:path';
import type { Config } from '@jest/types';
import type { Graph } from '../graph/model';
import { packageOf } from '../graph/queries';
import { readGraph } from '../graph/storage/read-graph';

export interface WatchedProject {
  config: Config.ProjectConfig;
  testPaths: string[];
}

/**
 * For each source file, the test files that reach it; all paths are absolute. `--watch` may never have
 * run some test files, so those that the record lacks are read as text.
 */
export function testsBySource(rootDir: string, projects: WatchedProject[]): Map<string, Set<string>> {
  const testFiles = new Set(projects.flatMap((project) => project.testPaths));
  const unknown = new Set(testFiles);
  const bySource = new Map<string, Set<string>>();

  function add(graph: Graph | undefined, root: string): void {
    const reached = new Map<string, string[]>();
    for (const test of graph?.tests ?? []) {
      const testFile = path.resolve(root, test.path);
      if (!testFiles.has(testFile)) continue;
      unknown.delete(testFile);
      for (const file of test.loaded) {
        if (!reached.has(file)) reached.set(file, []);
        reached.get(file)!.push(testFile);
      }
    }
    for (const [file, tests] of reached) {
      const source = path.resolve(root, file);
      if (packageOf(file) !== undefined || testFiles.has(source)) continue;
      bySource.set(source, new Set([...(bySource.get(source) ?? []), ...tests]));
    }
  }

  add(readGraph(rootDir), rootDir);
  for (const { config, testPaths } of projects) {
    const files = testPaths.filter((file) => unknown.has(file));
    if (files.length === 0) continue;
    const { staticGraph } = require('../graph/static') as typeof import('../graph/static');
    add(staticGraph(config, files), config.rootDir);
  }
  return bySource;
}
