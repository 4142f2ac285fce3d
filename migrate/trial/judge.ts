import { isComplete, type Run } from './run';
import type { Setup, Suite } from './suite';
import { compareRuns, type Difference } from './verdicts';

/** A config's first run, and its second. */
export interface Runs {
  cold: Run;
  warm: Run;
}

export type Proof = { runs: Runs; differences?: undefined } | { runs?: undefined; differences: Difference[] };

const FIRST_RUN_PATIENCE_MS = 15 * 60_000;
const LEAST_PATIENCE_MS = 15_000;
const PATIENCE_FACTOR = 5;
const RETRIES = 2;
/** One difference that holds is enough to reject a config, so a few files are retried at a time. */
const FILES_PER_RETRY = 5;

export function filesOf(differences: Difference[]): string[] {
  return [...new Set(differences.flatMap(({ file }) => file ?? []))];
}

function assertFinished(run: Run): void {
  if (isComplete(run)) return;
  const where = run.unfinished.length > 0 ? ` in ${run.unfinished.join(', ')}` : '';
  throw new Error(
    `the suite ${run.ending}${where} under its present config, so there are no verdicts to keep. ` +
      `Mend that, or leave the file out with Jest's arguments.\n${run.output.trim()}`,
  );
}

/** Holds the verdicts of the suite as it is, and says whether another config keeps them. */
export class Judge {
  /** The tests whose verdict changed while their config did not. They decide nothing. */
  readonly flaky = new Map<string, Difference>();
  private readonly patienceMs: number;

  private constructor(
    private readonly suite: Suite,
    private readonly original: Setup,
    readonly before: Runs,
  ) {
    this.patienceMs = Math.max(LEAST_PATIENCE_MS, PATIENCE_FACTOR * before.cold.longestSilenceMs);
    for (const difference of compareRuns(before.cold, before.warm)) this.flaky.set(difference.id, difference);
  }

  /** Runs the suite twice under the config whose verdicts are to be kept. */
  static async of(suite: Suite, original: Setup): Promise<Judge> {
    const run = async (): Promise<Run> => {
      const result = await suite.run(original, { patienceMs: FIRST_RUN_PATIENCE_MS });
      assertFinished(result);
      if (result.files.length > 0) return result;
      throw new Error(
        'Jest finds no test file, so nothing can be proved. Check the arguments, or see the edit with --dry-run.',
      );
    };
    return new Judge(suite, original, { cold: await run(), warm: await run() });
  }

  /** Runs the suite with an empty cache and again with a full one. `listsAll` retries every difference. */
  async prove(setup: Setup, { listsAll }: { listsAll: boolean }): Promise<Proof> {
    const runs: Run[] = [];
    while (runs.length < 2) {
      const run = await this.suite.run(setup, { patienceMs: this.patienceMs });
      const found = this.differencesIn(run);
      // A run that stopped short has left files unproved, whatever a retry would show.
      const differences = isComplete(run) ? await this.withoutFlaky(found, setup, listsAll) : found;
      if (differences.length > 0) return { differences };
      runs.push(run);
    }
    return { runs: { cold: runs[0]!, warm: runs[1]! } };
  }

  /** One quick run of a few test files. */
  async keepsVerdicts(setup: Setup, only: string[]): Promise<boolean> {
    const run = await this.suite.run(setup, { only, patienceMs: this.patienceMs });
    return this.differencesIn(run, only).length === 0;
  }

  private differencesIn(run: Run, only?: string[]): Difference[] {
    return compareRuns(this.before.cold, run, only).filter(({ id }) => !this.flaky.has(id));
  }

  private async withoutFlaky(found: Difference[], setup: Setup, listsAll: boolean): Promise<Difference[]> {
    const remaining = (): Difference[] => found.filter(({ id }) => !this.flaky.has(id));
    const files = filesOf(found);
    while (files.length > 0) {
      const only = files.splice(0, listsAll ? files.length : FILES_PER_RETRY);
      const suspects = (): Difference[] => remaining().filter(({ file }) => only.includes(file!));
      for (let round = 0; round < RETRIES && suspects().length > 0; round++) {
        await this.retry(suspects(), setup);
        // A file that twice fails to load is not left to chance.
        if (suspects().some(({ name }) => name === '')) break;
      }
      if (suspects().length > 0) break;
    }
    return remaining();
  }

  /** Runs their files under both configs, and notes each test that does not repeat what it did. */
  private async retry(suspects: Difference[], setup: Setup): Promise<void> {
    const only = filesOf(suspects);
    for (const [config, side] of [
      [this.original, 'before'],
      [setup, 'after'],
    ] as const) {
      const run = await this.suite.run(config, { only, patienceMs: this.patienceMs });
      if (!isComplete(run)) continue;
      const again = new Map(compareRuns(this.before.cold, run, only).map(({ id, after }) => [id, after]));
      for (const suspect of suspects) {
        if ((again.get(suspect.id) ?? suspect.before) !== suspect[side]) this.flaky.set(suspect.id, suspect);
      }
    }
  }
}
