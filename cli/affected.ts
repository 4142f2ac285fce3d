import type { Test } from '@jest/reporters';
import type { Config } from '@jest/types';
import { requireFromJest } from '../config/jest-packages';
import { optionsOf } from '../config/options';
import { relativePath } from '../config/paths';
import { RecordStore } from '../graph/storage/store';
import { unaffectedTests } from '../typecheck/unaffected';
import AffectedSequencer, { type Plan } from './affected-sequencer';
import { parseJestArguments, withOptions, withOurReporter, withOurSequencer } from './jest-arguments';
import { readJestConfig } from './jest-config';
import { selectTests } from './select-tests';

/** Jest is in the middle of a run, so this is the one way to end it without its "No tests found". */
async function exitWith(status: number, output = ''): Promise<never> {
  await new Promise((flushed) => process.stderr.write('', flushed));
  await new Promise((flushed) => process.stdout.write(output, flushed));
  process.exit(status);
}

function listing(tests: Test[]): string {
  const names = new Set(tests.map((test) => relativePath(process.cwd(), test.path)));
  return [...names]
    .sort()
    .map((name) => `${name}\n`)
    .join('');
}

/** Jest reads the config again, and gives any warnings about it then. */
async function readQuietly(argv: Config.Argv): Promise<Config.GlobalConfig> {
  const { warn } = console;
  console.warn = () => {};
  try {
    return (await readJestConfig(argv)).globalConfig;
  } finally {
    console.warn = warn;
  }
}

/** For when no test runs, and so no reporter does. Gives the exit status. */
async function checkTypesOf(tests: Test[], globalConfig: Config.GlobalConfig): Promise<number> {
  if (tests.length === 0) return 0;
  const { Typecheck } = require('../typecheck') as typeof import('../typecheck');
  const typecheck = new Typecheck(globalConfig);
  for (const test of tests) typecheck.add(test);
  const error = await typecheck.finish(new RecordStore(globalConfig.rootDir).open().record);
  return error ? globalConfig.testFailureExitCode : 0;
}

export async function affected(ownArgs: string[]): Promise<void> {
  const onlyLists = ownArgs.includes('--list');
  const given = ownArgs.filter((argument) => argument !== '--list');
  const args = withOurReporter(given, await parseJestArguments(given));
  const globalConfig = await readQuietly(await parseJestArguments(args));
  const { json, listTests, onlyChanged, passWithNoTests, shard, watch, watchAll } = globalConfig;

  async function select(tests: Test[]): Promise<Test[]> {
    if (
      tests.length === 0 &&
      !(onlyLists || listTests || onlyChanged || passWithNoTests || shard || watch || watchAll)
    ) {
      console.error('slipstream: no test file matches. Check the arguments, or pass --passWithNoTests.');
      return exitWith(1);
    }
    const { selected, summary } = selectTests(tests, globalConfig);
    console.error(`slipstream: ${summary}`);
    if (onlyLists) return exitWith(0, listing(selected));
    const runs = new Set(selected);
    const toCheck = tests.filter((test) => optionsOf(test.context.config).typecheck && !runs.has(test));
    if (selected.length === 0 && !(json || listTests || watch || watchAll))
      return exitWith(await checkTypesOf(toCheck, globalConfig));
    for (const test of toCheck) unaffectedTests.push(test);
    return selected;
  }

  const { requireOrImportModule } = requireFromJest<typeof import('jest-util')>('jest-util');
  const Sequencer = await requireOrImportModule<Plan['Sequencer']>(globalConfig.testSequencer);
  AffectedSequencer.plan = { Sequencer, select };
  const { run } = requireFromJest<typeof import('jest-cli')>('jest-cli');
  await run(withOurSequencer(passWithNoTests ? args : withOptions(args, '--passWithNoTests')));
}
