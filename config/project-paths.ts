// Projects that are given by path. Their configs must run in Jest's own process, for their side effects and
// for values such as functions, and may be asynchronous, which `withSlipstream` is not. So each path is
// swapped for a folder with a small config, which has Jest read the real one and then adds our parts.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../system/content-hash';
import { requireFromJest, resolveFromJest } from './jest-packages';
import type { SlipstreamOptions } from './options';
import { CONFIG_FILE, fromRootDir } from './paths';
import { withProjectParts } from './with-project-parts';

type JestConfig = typeof import('jest-config');

const WRAPPERS = 'slipstream-projects';
/** A project that has one of these draws a warning from Jest, which ignores them anyway. */
const GLOBAL_KEYS = ['reporters', 'watchPlugins', 'projects'];

/** The path that the user gave, by the folder that stands in for it. */
export const wrappedProjects = new Map<string, string>();

function matches(pattern: string, rootDirs: string[]): string[] {
  const glob = createRequire(resolveFromJest('jest-config'))('glob') as {
    sync(pattern: string, options: object): string[];
  };
  const bases = pattern.startsWith('<rootDir>') ? rootDirs : [process.cwd(), ...rootDirs];
  for (const base of bases) {
    const literal = fromRootDir(base, pattern);
    const found = fs.existsSync(literal)
      ? [literal]
      : glob.sync(path.relative(base, literal), { cwd: base, windowsPathsNoEscape: true });
    if (found.length > 0) return found.map((file) => path.resolve(base, file)).sort();
  }
  throw new Error(
    `jest-slipstream cannot read "projects": nothing matches ${fromRootDir(rootDirs[0]!, pattern)}. ` +
      'Correct the path, or remove it.',
  );
}

/**
 * The config that a wrapper exports.
 * @public
 */
export async function readProject(file: string, options: SlipstreamOptions): Promise<Config.InitialOptions> {
  const { config, configPath } = await requireFromJest<JestConfig>('jest-config').readInitialOptions(file);
  // Jest looks upward from a folder that has no config, and finds the one that lists it.
  const isOwn = !path.relative(file, configPath ?? file).startsWith('..');
  const entries = Object.entries(isOwn ? config : { rootDir: file });
  const project = Object.fromEntries(entries.filter(([key]) => !GLOBAL_KEYS.includes(key)));
  return withProjectParts(project, options, [project.rootDir as string]);
}

/** The name is the same in every run, because Jest keys a project's caches by its config's path. */
function writeWrapper(project: string, options: SlipstreamOptions, directory: string): string {
  const [self, ...args] = [__filename, project, options].map((value) => JSON.stringify(value));
  const code = `module.exports = () => require(${self}).readProject(${args.join(', ')});\n`;
  const folder = path.join(directory, contentHash(code));
  wrappedProjects.set(folder, project);
  const file = path.join(folder, 'jest.config.cjs');
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === code) return folder;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, code);
  fs.renameSync(`${file}.${process.pid}`, file);
  return folder;
}

/** The folders that stand in for a path or glob in `projects`. */
export function wrapProjects(
  pattern: string,
  options: SlipstreamOptions,
  { rootDirs, cacheDirectory }: { rootDirs: string[]; cacheDirectory: string | undefined },
): string[] {
  if (path.basename(path.dirname(pattern)) === WRAPPERS) return [pattern];
  const cache = cacheDirectory ?? requireFromJest<JestConfig>('jest-config').defaults.cacheDirectory;
  const directory = path.join(fromRootDir(rootDirs[0]!, cache), WRAPPERS);
  return matches(pattern, rootDirs)
    .filter((file) => CONFIG_FILE.test(file) || fs.statSync(file).isDirectory())
    .map((file) => writeWrapper(file, options, directory));
}
