// SLIPSTREAM_MUTATIONS sets the number of changes for each mode, and SLIPSTREAM_SEED picks another sequence.
import path from 'node:path';
import { GeneratedProject } from './mutations/generated-project';
import { Random, range } from './mutations/random';
import { jestBin, root } from './project';

const CHANGES = Number(process.env.SLIPSTREAM_MUTATIONS ?? 40);
const SEED = Number(process.env.SLIPSTREAM_SEED ?? 1);
const CHANGES_BETWEEN_RUNS = 20;

const cli = path.join(root, 'node_modules', 'jest-slipstream', 'build', 'cli', 'index.js');

/** What each test file of a run observed. A file that could not load observed nothing. */
function observations({ project, variables }: GeneratedProject, args: string[]): Map<string, string> {
  const { stdout, output } = project.node([...args, '-i', '--json'], variables);
  if (!stdout.startsWith('{')) throw new Error(output);
  return new Map(
    JSON.parse(stdout).testResults.map((file: any) => [
      path.basename(file.name),
      file.assertionResults[0]?.title,
    ]),
  );
}

test.each(['module', 'function'])(
  `by %s, what a test observes never changes unless it is chosen, over ${CHANGES} changes from seed ${SEED}`,
  (affectedBy) => {
    const random = new Random(SEED);
    const generated = new GeneratedProject({ affectedBy }, random);
    const { project, testFiles } = generated;
    const recorded = observations(generated, [jestBin]);
    expect([...recorded.values()].filter(Boolean)).toHaveLength(testFiles.length);
    const tally = { changed: 0, chosen: 0, leftOut: 0, missed: [] as string[] };

    for (let done = 0; done < CHANGES; done += CHANGES_BETWEEN_RUNS) {
      const changes = range(CHANGES_BETWEEN_RUNS).map(() => generated.mutate());
      // Now and then nothing runs, so that changes pile up on a record that partial runs have built.
      const ran = random.oneIn(5) ? undefined : observations(generated, [cli, 'affected']);
      const chosen = ran
        ? [...ran.keys()]
        : project.node([cli, 'affected', '--list'], generated.variables).stdout.split('\n');
      for (const [name, seen] of ran ?? []) {
        if (seen !== recorded.get(name)) tally.changed++;
        recorded.set(name, seen);
      }

      const leftOut = testFiles.filter((name) => !chosen.includes(name));
      const unrecorded = [jestBin, '--reporters=summary', '--runTestsByPath', ...leftOut];
      for (const [name, seen] of leftOut.length > 0 ? observations(generated, unrecorded) : []) {
        if (seen !== recorded.get(name)) tally.missed.push(`${name} after ${done}: ${changes.join(', ')}`);
      }
      tally.leftOut += leftOut.length;
      tally.chosen += testFiles.length - leftOut.length;
      generated.repair();
    }

    if (process.env.SLIPSTREAM_MUTATIONS) console.info(affectedBy, tally);
    expect(tally.missed).toEqual([]);
    expect(tally.changed).toBeGreaterThan(0);
    expect(tally.leftOut).toBeGreaterThan(0);
  },
  CHANGES * 20_000,
);
