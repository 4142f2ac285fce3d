import type { Texts } from '../project/config-unit';
import { isComplete, type Run } from './run';
import type { Setup, Suite } from './suite';
import { compareRuns } from './verdicts';

/** A config's first run, and its second. */
export interface Runs {
  cold: Run;
  warm: Run;
}

/** The config whose verdicts are to be kept. */
export interface Baseline extends Runs {
  setup: Setup;
}

/** Nothing is known yet of how long the suite takes. */
const PATIENCE = { patienceMs: 15 * 60_000 };

async function runToEnd(suite: Suite, setup: Setup): Promise<Run> {
  const run = await suite.run(setup, PATIENCE);
  if (!isComplete(run)) {
    const where = run.unfinished.length > 0 ? ` in ${run.unfinished.join(', ')}` : '';
    throw new Error(
      `the suite ${run.ending}${where} under its present config, so there are no verdicts to keep. ` +
        `Mend that, or leave the file out with Jest's arguments.\n${run.output.trim()}`,
    );
  }
  if (run.files.length > 0) return run;
  throw new Error(
    'Jest finds no test file, so nothing can be proved. Check the arguments, or see the edit with --dry-run.',
  );
}

export async function runBaseline(suite: Suite, setup: Setup): Promise<Baseline> {
  return { setup, cold: await runToEnd(suite, setup), warm: await runToEnd(suite, setup) };
}

/** For a project that has lost its compiler: the config that gives it back, if that mends tests and breaks none. */
export async function runRestoredBaseline(suite: Suite, restored: Texts): Promise<Baseline | undefined> {
  const present = await runToEnd(suite, suite.newSetup({}));
  if (present.ending === 'passed') return undefined;
  const setup = suite.newSetup(restored);
  const cold = await suite.run(setup, PATIENCE);
  const differences = compareRuns(present, cold);
  const isMended =
    differences.length > 0 && differences.every(({ after }) => after === 'passed' || after === 'ran');
  return isMended ? { setup, cold, warm: await runToEnd(suite, setup) } : undefined;
}
