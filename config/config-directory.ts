// Jest resolves `rootDir` from the folder of the config file, and does not tell that file where it is.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { isPackageFile, JEST_CONFIG_NAME } from './paths';

/** The user's file that is lowest on the stack. A shared helper lies above the config file that calls it. */
function outermostCaller(): string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: Infinity });
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return sites
    .map((site) => site.getFileName() ?? '')
    .map((file) => (file.startsWith('file:') ? fileURLToPath(file) : file))
    .findLast((file) => path.isAbsolute(file) && !isPackageFile(file));
}

/** Where Jest finds a config when it starts from this file or folder. */
function searchFrom(start: string): string {
  const holdsConfig = (name: string): boolean => name === 'package.json' || JEST_CONFIG_NAME.test(name);
  const stats = fs.statSync(start, { throwIfNoEntry: false });
  if (stats?.isFile()) return path.dirname(start);
  if (stats && fs.readdirSync(start).some(holdsConfig)) return start;
  return start === path.dirname(start) ? process.cwd() : searchFrom(path.dirname(start));
}

function commandLineDirectory(): string {
  const { config } = parseArgs({ options: { config: { type: 'string', short: 'c' } }, strict: false }).values;
  const isPath = typeof config === 'string' && !config.startsWith('{');
  return searchFrom(path.resolve(isPath ? config : '.'));
}

/**
 * The folders that may hold the config file that is being read, the likelier first. Neither source is sure:
 * a file that only re-exports a config is not on the stack, and a project's is not on the command line.
 */
export function configDirectories(): string[] {
  const caller = outermostCaller();
  if (caller === undefined) return [commandLineDirectory()];
  if (JEST_CONFIG_NAME.test(path.basename(caller))) return [path.dirname(caller), commandLineDirectory()];
  return [commandLineDirectory(), path.dirname(caller)];
}
