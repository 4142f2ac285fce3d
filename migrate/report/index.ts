import type { Config } from '@jest/types';
import { relativePath } from '../../config/paths';
import type { Edit } from '../edit';
import type { Plan } from '../plan/plan';
import type { Project } from '../project';
import type { ConfigUnit } from '../project/config-unit';
import type { ScriptSettings } from '../project/test-script';
import type { Runs } from '../trial/baseline';
import type { Judge } from '../trial/judge';
import type { Difference } from '../trial/verdicts';
import { describeEdit } from './describe-edit';
import * as runs from './describe-runs';
import { Progress } from './progress';
import { removablePackages } from './removable-packages';

function print(...paragraphs: Array<string | false>): void {
  console.log(paragraphs.filter(Boolean).join('\n\n'));
}

/** All that the command prints. Each method that ends it gives the exit status. */
export class Report {
  readonly progress = new Progress(process.stderr);

  constructor(
    private readonly parts: { project: Project; args: string[]; argv: Config.Argv; isNarrowed: boolean },
  ) {}

  startBaseline({ args, env }: ScriptSettings): void {
    const variables = Object.keys(env).map((name) => (name === 'NODE_OPTIONS' ? env[name] : name));
    const added = [...variables, ...args];
    const asScript = added.length > 0 ? `, with ${added.join(' ')} from its script` : '';
    const restored = this.parts.project.hasLostCompiler
      ? ', and with its old compiler back if tests fail'
      : '';
    this.progress.step(`Running the suite as it is${asScript}${restored}`);
  }

  startProof(plan: Plan): void {
    this.progress.step(`Trying ${runs.describePlan(plan, this.parts.project.units)}`);
  }

  startSearch(differences: Difference[]): void {
    this.progress.step(`${runs.summarizeDifferences(differences)}\nLooking for what the tests need`);
  }

  nothingToChange(): number {
    const { file } = this.parts.project.units[0]!;
    print(`${relativePath(process.cwd(), file)} already uses jest-slipstream. There is nothing to change.`);
    return 0;
  }

  dryRun(edit: Edit): number {
    print(
      describeEdit(edit, this.parts.project.files.texts),
      'This is a dry run: no test ran and nothing was written. A real run keeps more of the old config if verdicts depend on it.',
    );
    return 0;
  }

  failure(differences: Difference[], { flaky }: Pick<Judge, 'flaky'>): number {
    print(
      `\nNo config keeps the verdicts. Even with the least change, these differ:\n${runs.describeDifferences(differences)}`,
      runs.describeFlaky([...flaky.values()]),
      "Nothing was changed. Mend these tests, or leave them out of the proof with Jest's arguments, and run migrate again.",
    );
    return 1;
  }

  success(
    outcome: { edit: Edit; migratedUnits: ConfigUnit[]; runs: Runs },
    { before, flaky }: Pick<Judge, 'before' | 'flaky'>,
  ): number {
    const { project, args, isNarrowed } = this.parts;
    const removable = removablePackages(project.units, outcome.migratedUnits, outcome.edit.texts);
    print(
      `\n${describeEdit(outcome.edit, project.files.texts)}`,
      runs.describeVerdicts(before, [...flaky.values()]),
      isNarrowed &&
        `The proof is narrowed by Jest's arguments (${args.join(' ')}): it covers only the tests that they select.`,
      this.hasUncheckedThreshold() &&
        'Coverage was not collected, so coverageThreshold is not part of the proof. Check it with `jest --coverage`.',
      runs.describeFlaky([...flaky.values()]),
      runs.describeTimes(before, outcome.runs),
      removable.length > 0 && `These packages can now be removed: ${removable.join(' ')}`,
    );
    return 0;
  }

  private hasUncheckedThreshold(): boolean {
    const { argv, project } = this.parts;
    const { coverageThreshold, collectCoverage } = project.units[0]!.exported;
    return Boolean(coverageThreshold) && !(argv.coverage ?? argv.collectCoverage ?? collectCoverage);
  }
}
