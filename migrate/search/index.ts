// After a config has changed verdicts, finds the fastest one that keeps those. Only a few of the test files
// run here, so what it finds has yet to be proved.
import type { EditFor } from '../edit';
import { FEATURES } from '../plan/adoption';
import { FASTEST, type Plan, type Scope } from '../plan/plan';
import type { ConfigUnit } from '../project/config-unit';
import { filesOf, type Judge } from '../trial/judge';
import type { Suite } from '../trial/suite';
import type { Difference } from '../trial/verdicts';
import { fewest } from './fewest';
import { coarseScopes, fileScopes } from './scopes';

const SAMPLE_SIZE = 3;
/** Beyond these, a list of files is slow to find and hard to keep up, so a whole extension stays. */
const MAX_FILE_TRIALS = 30;
const MAX_FILES = 8;
const ROUNDS_WITH_FILES = 3;
const MAX_ROUNDS = 6;

export class PlanSearch {
  /** The plan that changes least: if this does not keep the verdicts, none does. */
  readonly safest: Plan;
  private readonly folder: string;
  private readonly known = new Map<string, boolean>();
  private sample: string[] = [];
  private round = 0;

  constructor(private readonly parts: { units: ConfigUnit[]; editFor: EditFor; suite: Suite; judge: Judge }) {
    const changes = Object.values(parts.editFor(FASTEST).changes).flat();
    const optional = changes.flatMap((change) => change.optional ?? []);
    this.safest = { scopes: 'all', declined: [...new Set([...optional, ...FEATURES])] };
    this.folder = parts.suite.newSetup({}).folder;
  }

  /** The plan to prove next. It keeps all that the failed one kept, and more. */
  async after(failed: Plan, differences: Difference[]): Promise<Plan> {
    this.sample = filesOf(differences).slice(0, SAMPLE_SIZE);
    this.known.clear();
    // What fails the run but no test file, as a coverage threshold, comes with a whole compiler.
    if (this.sample.length === 0) return failed.scopes === 'all' ? this.safest : { ...failed, scopes: 'all' };
    if (++this.round > MAX_ROUNDS) return this.safest;
    this.known.set(this.keyOf(failed), false);

    const { declined } = this.safest;
    if (await this.keepsVerdicts({ ...failed, declined })) return this.withFewestDeclined(failed);
    if (!(await this.keepsVerdicts(this.safest))) return this.safest;
    const loaded = this.parts.suite.loadedBy(this.setupFor(this.safest), this.sample);
    const errors = differences.map(({ error }) => error).join('\n');
    const scopes = await this.fewestScopes(failed, { loaded, errors });
    return this.withFewestDeclined({ ...failed, scopes });
  }

  private async withFewestDeclined({ scopes, declined }: Plan): Promise<Plan> {
    const others = this.safest.declined.filter((name) => !declined.includes(name));
    const more = await fewest(others, (some) =>
      this.keepsVerdicts({ scopes, declined: [...declined, ...some] }),
    );
    return { scopes, declined: [...declined, ...(more ?? others)] };
  }

  private async fewestScopes(
    failed: Plan,
    { loaded, errors }: { loaded: string[]; errors: string },
  ): Promise<Plan['scopes']> {
    if (failed.scopes === 'all') return 'all';
    const { units } = this.parts;
    const kept = failed.scopes;
    const sufficesWith = (base: Scope[]) => (some: Scope[]) =>
      this.keepsVerdicts({ ...this.safest, scopes: [...base, ...some] });

    const everything = coarseScopes(loaded, units);
    const coarse = await fewest(everything, sufficesWith(kept));
    if (!coarse) return 'all';
    const base = [...kept, ...coarse.filter(({ kind }) => kind === 'packages')];
    const trials = this.round > ROUNDS_WITH_FILES ? 0 : MAX_FILE_TRIALS;
    const files = await fewest(fileScopes(loaded, coarse, { units, errors }), sufficesWith(base), trials);
    if (files && base.length + files.length <= MAX_FILES) return [...base, ...files];

    if (everything.every((scope) => scope.kind === 'packages' || coarse.includes(scope))) return 'all';
    const isCovered = ({ kind, label }: Scope): boolean =>
      kind === 'file' && coarse.some(({ pattern }) => new RegExp(pattern).test(label));
    return [...kept.filter((scope) => !isCovered(scope)), ...coarse];
  }

  private setupFor(plan: Plan): ReturnType<Suite['newSetup']> {
    const { texts } = this.parts.editFor({ ...plan, skipsTypecheck: true });
    return { texts, isMigrated: true, folder: this.folder };
  }

  /** Plans that differ may come to the same text. */
  private keyOf(plan: Plan): string {
    return JSON.stringify(this.setupFor(plan).texts);
  }

  private async keepsVerdicts(plan: Plan): Promise<boolean> {
    const key = this.keyOf(plan);
    if (!this.known.has(key))
      this.known.set(key, await this.parts.judge.keepsVerdicts(this.setupFor(plan), this.sample));
    return this.known.get(key)!;
  }
}
