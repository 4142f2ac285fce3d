import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { firstIn } from './ranges';
import type { RunRecord, TestEntry } from './record';
import { RecordStore } from './store';

let root: string;
beforeEach(() => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'store-'));
  for (const name of ['a', 'b']) fs.writeFileSync(path.join(root, name), '');
});
afterEach(() => fs.rmSync(root, { recursive: true }));

function run(file: string, hash: string, entry: Partial<TestEntry> = {}): RunRecord {
  return {
    inputs: [['file', 'shared.txt', hash]],
    micros: [0],
    tests: [{ path: file, project: '', config: 'c', verdict: 'passed', time: 1, inputs: [0, 1], ...entry }],
  };
}

const store = () => new RecordStore(root);
const inFolder = (name: string) => path.join(root, '.slipstream', name);

function saved(): string[] {
  const { inputs, tests } = store().open().record!;
  return tests
    .map((test) => `${test.path} ${test.verdict} ${firstIn(test.inputs, (at) => inputs[at][2])}`)
    .sort();
}

test('a run replaces only its own tests, and each keeps the state that it saw', async () => {
  await Promise.all([store().saveRun(run('a', 'old')), store().saveRun(run('b', 'old'))]);
  await store().saveRun(run('a', 'new'));
  expect(saved()).toEqual(['a passed new', 'b passed old']);
  expect(fs.readdirSync(inFolder('.')).sort()).toEqual(['.gitignore', 'record']);
});

test('deleted tests and unused inputs are dropped', async () => {
  await store().saveRun(run('a', 'old'));
  fs.rmSync(path.join(root, 'a'));
  const { inputs } = await store().saveRun(run('b', 'new'));
  expect(inputs).toEqual([['file', 'shared.txt', 'new']]);
});

test('a test that started and was never saved stays partial through later runs', async () => {
  await store().saveRun(run('a', 'x'));
  store().noteStarted({ project: '', path: 'a' });
  expect(saved()).toEqual(['a partial x']);
  await store().saveRun(run('b', 'x'));
  expect(saved()).toEqual(['a partial x', 'b passed x']);
});

test('a merge keeps the newest entry, and a later run wins over a clock that is ahead', async () => {
  const ahead = Date.now() + 1e9;
  await store().merge([run('a', 'newer', { time: ahead }), run('a', 'older')]);
  expect(saved()).toEqual(['a passed newer']);
  await store().saveRun(run('a', 'here', { verdict: 'failed' }));
  expect(saved()).toEqual(['a failed here']);
});

test('a save waits for a live lock, and takes over an old one', async () => {
  await store().saveRun(run('a', 'first'));
  fs.writeFileSync(inFolder('record.lock'), String(process.pid));
  const saving = store().saveRun(run('a', 'second'));
  await new Promise(setImmediate);
  expect(saved()).toEqual(['a passed first']);
  fs.utimesSync(inFolder('record.lock'), 0, 0);
  await saving;
  expect(saved()).toEqual(['a passed second']);
});

test('an empty folder is no record, and no fault', () => {
  fs.mkdirSync(inFolder('.'));
  expect(store().open()).toEqual({});
});
