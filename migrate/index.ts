// `slipstream migrate`: moves a project to the preset, and proves that its verdicts stay.
import type { Config } from '@jest/types';
import { prepareEdits, type Edit, type EditFor } from './edit';
import { FASTEST, type Plan } from './plan/plan';
import { assertInstalled, isMigrated, readProject } from './project';
import type { ConfigUnit } from './project/config-unit';
import { narrows } from './project/narrows';
import { unitReader } from './project/read-units';
import type { ScriptSettings } from './project/test-script';
import { Report } from './report';
import { PlanSearch } from './search';
import { runBaseline, runRestoredBaseline } from './trial/baseline';
import { Judge, type Proof } from './trial/judge';
import { Suite } from './trial/suite';
import { Workspace } from './trial/workspace';

export interface Request {
  /** Jest's arguments, as they were given. */
  args: string[];
  script: ScriptSettings;
  /** The arguments of both, as Jest parses them. */
  argv: Config.Argv;
  isDryRun: boolean;
}

/** Gives the exit status. */
export async function migrate({ args, script, argv, isDryRun }: Request): Promise<number> {
  assertInstalled();
  using workspace = new Workspace(script.env);
  const readUnits = unitReader(workspace, argv, args);
  const project = await readProject(readUnits);
  const { units, files } = project;
  const isNarrowed = narrows(argv);
  const report = new Report({ project, args, argv, isNarrowed });
  if (isMigrated(project) || (isDryRun && project.hasLostCompiler)) return report.nothingToChange();

  const editFor = await prepareEdits({ units, texts: files.texts, isNarrowed }, readUnits);
  if (isDryRun) return report.dryRun(editFor(FASTEST));

  files.assertWritable();
  const suite = new Suite({ workspace, progress: report.progress, argv, args, rootDir: units[0]!.rootDir });
  report.startBaseline(script);
  // The old text goes through the overlay too, so that the times are taken on equal terms.
  const asItIs = suite.newSetup(files.texts, { isMigrated: units[0]!.usesOurRuntime });
  const baseline = project.hasLostCompiler
    ? await runRestoredBaseline(suite, editFor({ ...FASTEST, scopes: 'all' }).texts)
    : await runBaseline(suite, asItIs);
  if (!baseline) return report.nothingToChange();
  const judge = new Judge(suite, baseline);

  const { edit, proof } = await fastestProvedEdit({ units, editFor, suite, judge }, report);
  if (!proof.runs) return report.failure(proof.differences, judge);
  const migratedUnits = await readUnits(edit.texts);
  files.write(edit.texts);
  return report.success({ edit, migratedUnits, runs: proof.runs }, judge);
}

/** Tries configs from the fastest down. If none keeps the verdicts, gives the last. */
async function fastestProvedEdit(
  parts: { units: ConfigUnit[]; editFor: EditFor; suite: Suite; judge: Judge },
  report: Report,
): Promise<{ edit: Edit; proof: Proof }> {
  const { editFor, suite, judge } = parts;
  const search = new PlanSearch(parts);
  for (let plan: Plan = FASTEST; ;) {
    const edit = editFor(plan);
    const isLast = plan === search.safest;
    report.startProof(plan);
    const proof = await judge.prove(suite.newSetup(edit.texts), { listsAll: isLast });
    if (proof.runs || isLast) return { edit, proof };
    report.startSearch(proof.differences);
    plan = await search.after(plan, proof.differences);
  }
}
