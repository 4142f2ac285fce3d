// SLIPSTREAM_MUTATIONS sets the number of changes, and SLIPSTREAM_SEED picks another sequence.
import fs from 'node:fs';
import { GeneratedProject } from './mutations/generated-project';
import { expectPasses, jestBin } from './project';

const CHANGES = Number(process.env.SLIPSTREAM_MUTATIONS ?? 8);
const SEED = Number(process.env.SLIPSTREAM_SEED ?? 1);

/** Each test file's verdict, from a whole run that leaves the record alone. */
function outcomes({ project }: GeneratedProject): Map<string, string> {
  const file = project.path('../outcomes.json');
  const { output } = project.node([jestBin, '-i', '--reporters=summary', '--json', `--outputFile=${file}`]);
  if (!fs.existsSync(file)) throw new Error(output);
  const { testResults } = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.rmSync(file);
  return new Map(
    testResults.map((result: any) => [
      result.name
        .split(/[\\/]app[\\/]/)
        .pop()
        .replaceAll('\\', '/'),
      result.status,
    ]),
  );
}

test(
  `no verdict changes without its test being listed, over ${CHANGES} random changes from seed ${SEED}`,
  () => {
    const generated = new GeneratedProject(SEED);
    const { project, testFiles } = generated;
    expectPasses(project.jest(['-i']), testFiles.length);
    const tally = { changedVerdicts: 0, listed: 0, missed: [] as string[] };

    for (let step = 1; step <= CHANGES; step++) {
      const change = generated.mutate();
      const listed = project.slipstream('affected', '--list').stdout.split('\n').filter(Boolean);
      const failed = [...outcomes(generated)]
        .filter(([, status]) => status !== 'passed')
        .map(([name]) => name);
      tally.changedVerdicts += failed.length;
      tally.listed += listed.length;
      for (const name of failed) if (!listed.includes(name)) tally.missed.push(`${step}: ${change}: ${name}`);

      // Every step starts from passing tests, and from a record that partial runs have built up.
      generated.repair(failed);
      const rerun = project.slipstream('affected', '-i');
      if (rerun.status !== 0) throw new Error(`After step ${step} (${change}):\n${rerun.output}`);
    }

    if (process.env.SLIPSTREAM_MUTATIONS) console.info({ ...tally, possible: CHANGES * testFiles.length });
    expect(tally.missed).toEqual([]);
    expect(tally.changedVerdicts).toBeGreaterThan(0);
    expect(tally.listed).toBeLessThan(CHANGES * testFiles.length);
  },
  CHANGES * 60_000,
);
