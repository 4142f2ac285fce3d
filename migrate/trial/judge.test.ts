import { Judge } from './judge';
import type { FileResult, Run } from './run';
import type { Setup } from './suite';
import { compareRuns } from './verdicts';

/** Each test is `name:status`. */
function run(tests: string[], more: Partial<Run> = {}, file: Partial<FileResult> = {}): Run {
  const results = tests.map((test) => ({
    name: test.split(':')[0]!,
    status: test.split(':')[1]!,
    error: '',
  }));
  const ending = file.error || results.some(({ status }) => status === 'failed') ? 'failed' : 'passed';
  const files = [{ path: '/a.test.js', project: '', checksTypes: false, tests: results, ...file }];
  return { files, unfinished: [], ending, output: '', ms: 1, longestSilenceMs: 1, ...more };
}
const changes = (before: Run, after: Run) =>
  compareRuns(before, after).map((one) => `${one.name} ${one.before} ${one.after}`.trim());

describe('compareRuns', () => {
  test('tests of one name are told apart, and names that vary are paired in order', () => {
    expect(changes(run(['a:passed', 'a:failed']), run(['a:failed', 'a:passed']))).toEqual([
      'a passed failed',
      'a failed passed',
    ]);
    expect(changes(run(['at 1:passed']), run(['at 2:passed']))).toEqual([]);
    expect(changes(run(['a:passed', 'b:passed']), run(['b:passed']))).toEqual(['a passed absent']);
  });

  test('a file that failed to load has to fail still', () => {
    expect(changes(run([], {}, { error: 'one' }), run([], {}, { error: 'another' }))).toEqual([]);
    expect(changes(run([], {}, { error: 'one' }), run(['a:passed']))).toEqual(['failed to run ran']);
  });

  test('a threshold or a type error counts, also behind a test that fails anyway', () => {
    const missed = (percent: number) => ({
      output: `Jest: "global" coverage threshold for branches (90%) not met: ${percent}%`,
    });
    expect(changes(run(['a:failed']), run(['a:failed'], missed(80)))).toEqual([
      expect.stringContaining('branches'),
    ]);
    expect(changes(run(['a:failed'], missed(75.5)), run(['a:failed'], missed(80)))).toEqual([]);
    const typeError = run(['a:failed'], { output: 'b.ts(1,2): error TS2322: no' }, { checksTypes: true });
    expect(changes(run(['a:failed']), typeError)).toEqual(['the types of b.ts passed failed']);
  });

  test('a hang is laid at the file that was running', () => {
    const hung = run([], { files: [], ending: 'hung', unfinished: ['/a.test.js'] });
    expect(compareRuns(run(['a:passed']), hung)).toMatchObject([{ file: '/a.test.js', after: 'hung' }]);
  });
});

describe('a test that differs', () => {
  /** Each config gives these statuses in turn, and then its last for good. */
  async function prove(old: string[], candidate: string[]) {
    const [before, after] = [{ folder: 'before' }, { folder: 'after' }] as Setup[];
    const next = (statuses: string[]) => run([`a:${statuses.length > 1 ? statuses.shift() : statuses[0]}`]);
    const suite = { run: async (setup: Setup) => next(setup === before ? old : candidate) };
    const judge = new Judge(suite, { setup: before!, cold: next(old), warm: next(old) });
    const { runs } = await judge.prove(after!, { listsAll: false });
    return { isProved: runs !== undefined, flaky: judge.flaky.size };
  }

  test.each([
    [['passed', 'failed'], ['failed']],
    [['passed', 'passed', 'passed', 'failed'], ['failed']],
    [['passed'], ['failed', 'failed', 'passed']],
  ])('is flaky if it goes %j before and %j after', async (old, candidate) => {
    expect(await prove(old, candidate)).toEqual({ isProved: true, flaky: 1 });
  });

  test.each([
    [['passed'], ['failed']],
    [['failed'], ['passed']],
    // It passes only with an empty cache.
    [['passed'], ['passed', 'failed']],
  ])('rejects the config if it goes %j before and %j after', async (old, candidate) => {
    expect(await prove(old, candidate)).toEqual({ isProved: false, flaky: 0 });
  });
});
