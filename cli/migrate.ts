import fs from 'node:fs';
import { migrate as run } from '../migrate';
import { nearestManifest } from '../migrate/project/manifest';
import { findTestScript } from '../migrate/project/test-script';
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

/** Whether Jest finds a config without being told. */
function hasDefaultConfig({ directory, manifest }: ReturnType<typeof nearestManifest>): boolean {
  return 'jest' in manifest || fs.readdirSync(directory).some((name) => /^jest\.config\.\w+$/.test(name));
}

export async function migrate(ownArgs: string[]): Promise<number> {
  let args = ownArgs.filter((argument) => !/^--dry-?run$/i.test(argument));
  const isDryRun = args.length < ownArgs.length;
  const given = await parseJestArguments(args);
  const refused = REFUSED.find((name) => given[name]);
  if (refused)
    throw new UsageError(`migrate compares whole runs that change nothing, so it cannot take --${refused}.`);
  if (given.config?.startsWith('{'))
    throw new UsageError('migrate edits a config file, so --config must be a path, not JSON.');

  const scope = nearestManifest(process.cwd());
  const script = findTestScript(scope.manifest.scripts ?? {}, given.config);
  if (script?.config && !given.config && !hasDefaultConfig(scope))
    args = withOptions(args, `--config=${script.config}`);
  const env = { ...script?.env };
  if (env.NODE_OPTIONS) env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${env.NODE_OPTIONS}`.trim();
  return run({ args, argv: await parseJestArguments(args), env, isDryRun });
}
