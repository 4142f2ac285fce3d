import fs from 'node:fs';
import { JEST_CONFIG_NAME } from '../config/paths';
import { migrate as run } from '../migrate';
import { nearestManifest } from '../migrate/project/manifest';
import { scriptSettings } from '../migrate/project/test-script';
import { parseJestArguments, withOptions } from './jest-arguments';
import { UsageError } from './usage-error';

/** These make Jest write into the project, wait, or run no tests. */
const REFUSED = [
  'watch',
  'watchAll',
  'updateSnapshot',
  'onlyFailures',
  'listTests',
  'collectTests',
  'showConfig',
  'clearCache',
  'init',
];

export async function migrate(ownArgs: string[]): Promise<number> {
  const args = ownArgs.filter((argument) => !/^--dry-?run$/i.test(argument));
  const given = await parseJestArguments(args);
  const refused = REFUSED.find((name) => given[name]);
  if (refused)
    throw new UsageError(`migrate compares whole runs that change nothing, so it cannot take --${refused}.`);
  if (given.config?.startsWith('{'))
    throw new UsageError('migrate edits a config file, so --config must be a path, not JSON.');

  const { directory, manifest } = nearestManifest(process.cwd());
  const hasDefaultConfig =
    'jest' in manifest || fs.readdirSync(directory).some((name) => JEST_CONFIG_NAME.test(name));
  const script = scriptSettings({ scripts: manifest.scripts ?? {}, directory, hasDefaultConfig }, given);
  const argv = await parseJestArguments(withOptions(args, ...script.args));
  return run({ args, script, argv, isDryRun: args.length < ownArgs.length });
}
