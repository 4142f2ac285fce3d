import { spawnSync } from 'node:child_process';
import path from 'node:path';
import type { Config } from '@jest/types';

type Project = Config.InitialProjectOptions;

/** Set in the process that reads the projects, which may come across the top-level config again. */
const READING = 'SLIPSTREAM_READING_PROJECTS';

/**
 * Replaces each path or glob in `projects` with the configs that it stands for. Jest's reader takes every
 * kind of config file but is asynchronous, so it runs in a process of its own.
 */
export function readProjectPaths(projects: Array<string | Project>, rootDir: string): Project[] {
  const inline = projects.filter((project) => typeof project !== 'string');
  if (inline.length === projects.length || process.env[READING]) return inline;

  const patterns = projects
    .filter((project) => typeof project === 'string')
    .map((project) => path.resolve(rootDir, project.replace(/^<rootDir>/, '.')));
  const { status, output } = spawnSync(
    process.execPath,
    [path.join(__dirname, 'print-projects.js'), ...patterns],
    {
      env: { ...process.env, [READING]: '1' },
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(`jest-slipstream cannot read "projects": ${output?.[2]}`);

  const read = JSON.parse(output[3]!) as Project[][];
  return projects.flatMap((project) => (typeof project === 'string' ? read.shift()! : [project]));
}
