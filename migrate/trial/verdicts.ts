// Where two runs disagree.
import path from 'node:path';
import { isComplete, type FileResult, type Run } from './run';

export interface Difference {
  /** The same for the same test in every comparison with one run. */
  id: string;
  /** Undefined for what fails the run but no test file: a threshold, a type error, a crash. */
  file?: string;
  name: string;
  before: string;
  after: string;
  error: string;
}

type Test = FileResult['tests'][number];
type Pair = [key: string, before: Test | undefined, after: Test | undefined];

const THRESHOLD = /^Jest: .*(?:threshold|uncovered count|Coverage data).*$/gim;
const TYPE_ERROR = /^\s*(\S.*?)(?:\(\d+,\d+\):|:\d+:\d+ -) error TS\d+.*$/gm;
const NO_TYPE_CHECK = /^(?:error TS\d+|jest-slipstream: cannot check types).*/m;
const OUTPUT_LINES = 20;

/** Numbers items of one name, so that each has a key of its own. */
function byKey<Item>(items: Item[], nameOf: (item: Item) => string): Map<string, Item> {
  const counts = new Map<string, number>();
  return new Map(
    items.map((item) => {
      const name = nameOf(item);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return [`${name}\0${counts.get(name)}`, item];
    }),
  );
}

/** Projects without names may run one file, and finish in any order. */
function filesOf({ files }: Run): Map<string, FileResult> {
  const verdicts = (file: FileResult): string => file.tests.map((test) => test.status).join();
  const sorted = files.toSorted((a, b) => verdicts(a).localeCompare(verdicts(b)));
  return byKey(sorted, (file) => `${file.project}\0${file.path}`);
}

function pairTests(before: Test[], after: Test[]): Pair[] {
  const [old, now] = [byKey(before, (test) => test.name), byKey(after, (test) => test.name)];
  const added = [...now].filter(([key]) => !old.has(key));
  // A name may hold the time or a random value. Such tests pair up in order.
  const renamed = before.length === after.length ? added.splice(0) : [];
  return [
    ...[...old].map(([key, test]): Pair => [key, test, now.get(key) ?? renamed.shift()?.[1]]),
    ...added.map(([key, test]): Pair => [key, undefined, test]),
  ];
}

function compareFile(id: string, before: FileResult, after: FileResult): Difference[] {
  const file = before.path;
  const verdict = ({ error }: FileResult): string => (error === undefined ? 'ran' : 'failed to run');
  if (verdict(before) !== verdict(after)) {
    const error = (after.error ?? before.error)!;
    return [{ id, file, name: '', before: verdict(before), after: verdict(after), error }];
  }
  return pairTests(before.tests, after.tests)
    .filter(([, was, is]) => was?.status !== is?.status)
    .map(([key, was, is]) => ({
      id: `${id}\0${key}`,
      file,
      name: (was ?? is)!.name,
      before: was?.status ?? 'absent',
      after: is?.status ?? 'absent',
      error: is?.error || was?.error || '',
    }));
}

const tail = ({ output }: Run): string => output.trim().split('\n').slice(-OUTPUT_LINES).join('\n');

/** What fails a run apart from its tests, each with its message. */
function runFailures(run: Run): Map<string, string> {
  const failures = new Map<string, string>();
  if (run.ending === 'passed') return failures;
  for (const [line] of run.output.matchAll(THRESHOLD)) {
    failures.set(`coverage: ${line.replace(/^Jest: |:? *\(?-?[\d.]+%?\)?(?![\w/.])/g, '')}`, line);
  }
  const checked = run.files.some((file) => file.checksTypes) ? [run.output] : [];
  for (const text of [...checked, ...run.files.map((file) => file.error ?? '')]) {
    for (const [line, file] of text.matchAll(TYPE_ERROR)) {
      failures.set(`the types of ${path.normalize(file!)}`, line.trim());
    }
  }
  const [notChecked] = NO_TYPE_CHECK.exec(checked[0] ?? '') ?? [];
  if (notChecked) failures.set('the type check', notChecked);
  const hasFailed = (file: FileResult): boolean =>
    file.error !== undefined || file.tests.some((test) => test.status === 'failed');
  if (failures.size === 0 && !run.files.some(hasFailed)) failures.set('the run', tail(run));
  return failures;
}

function whereItStopped(run: Run): Difference[] {
  const ending = { before: 'finished', after: run.ending, error: tail(run) };
  if (run.unfinished.length === 0) return [{ id: 'ending', name: 'the run', ...ending }];
  return run.unfinished.map((file) => ({ id: `ending\0${file}`, file, name: '', ...ending }));
}

/** `only` names the test files that the second run was limited to. */
export function compareRuns(before: Run, after: Run, only?: string[]): Difference[] {
  const [old, now] = [filesOf(before), filesOf(after)];
  const differences: Difference[] = [];
  for (const id of new Set([...old.keys(), ...now.keys()])) {
    const [was, is] = [old.get(id), now.get(id)];
    const file = (was ?? is)!.path;
    if (was && is) differences.push(...compareFile(id, was, is));
    else if (isComplete(after) && (!only || only.includes(file))) {
      differences.push({
        id,
        file,
        name: '',
        before: was ? 'ran' : 'absent',
        after: is ? 'ran' : 'absent',
        error: '',
      });
    }
  }
  if (!isComplete(after)) return [...differences, ...whereItStopped(after)];

  const known = runFailures(before);
  for (const [name, error] of runFailures(after)) {
    if (!known.has(name)) differences.push({ id: name, name, before: 'passed', after: 'failed', error });
  }
  return differences;
}
