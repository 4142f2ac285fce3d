import type { Baseline, Runs } from './baseline';
import { isComplete, type Run } from './run';
import type { Setup, Suite } from './suite';
import { compareRuns, type Difference } from './verdicts';

export type Proof = { runs: Runs; differences?: undefined } | { runs?: undefined; differences: Difference[] };

const LEAST_PATIENCE_MS = 15_000;
const PATIENCE_FACTOR = 5;
const RETRIES = 2;
/** One difference that holds is enough to reject a config, so a few files are retried at a time. */
const FILES_PER_RETRY = 5;

export function filesOf(differences: Difference[]): string[] {
  return [...new Set(differences.flatMap(({ file }) => file ?? []))];
}

/** Holds the verdicts of the suite as it is, and says whether another config keeps them. */
export class Judge {
  /** The tests whose verdict changed while their config did not. They decide nothing. */
  readonly flaky = new Map<string, Difference>();
  private readonly patienceMs: number;

  constructor(
    private readonly suite: Pick<Suite, 'run'>,
    readonly before: Baseline,
  ) {
    this.patienceMs = Math.max(LEAST_PATIENCE_MS, PATIENCE_FACTOR * before.cold.longestSilenceMs);
    for (const difference of compareRuns(before.cold, before.warm)) this.flaky.set(difference.id, difference);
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
      [this.before.setup, 'before'],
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
