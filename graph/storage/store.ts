// The record's folder. No name in it ends like a module's, so Jest neither indexes nor watches them.
import fs from 'node:fs';
import path from 'node:path';
import { decode, encode } from './format';
import { joinRecords } from './join';
import { withLock } from './lock';
import { testKey, type RunRecord, type TestEntry } from './record';

export const RECORD_FOLDER = '.slipstream';

/** A run's list of the test files that it has started. It outlives the run only if that was killed. */
const JOURNAL = /^started-.*\.log$/;
const DRAFT = /^record-.*\.tmp$/;

/** `fault` says what is wrong with a record that is there and cannot be used. */
export type Opened = { record: RunRecord; fault?: undefined } | { record?: undefined; fault?: string };

/** Records that this process keeps outside their project, by `rootDir`, as for the trial runs of `migrate`. */
export const recordFolders = new Map<string, string>();

export class RecordStore {
  readonly folder: string;
  private readonly file: string;
  private readonly name = `${process.pid}-${Math.random().toString(36).slice(2)}`;

  constructor(private readonly rootDir: string) {
    this.folder = recordFolders.get(rootDir) ?? path.join(rootDir, RECORD_FOLDER);
    this.file = path.join(this.folder, 'record');
  }

  open(): Opened {
    try {
      // In this order, a save that happens meanwhile can only cost a rerun.
      const started = new Set(this.named(JOURNAL).flatMap(linesOf));
      const record = decode(fs.readFileSync(this.file, 'utf8'));
      for (const test of started.size > 0 ? record.tests : []) {
        if (test.verdict === 'passed' && started.has(testKey(test))) test.verdict = 'partial';
      }
      return { record };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      return code === 'ENOENT' || code === 'ENOTDIR' ? {} : { fault: message };
    }
  }

  /** From now until its result is saved, the test file counts as having run only in part. */
  noteStarted(test: Pick<TestEntry, 'project' | 'path'>): void {
    const append = (): void =>
      fs.appendFileSync(path.join(this.folder, `started-${this.name}.log`), `${testKey(test)}\n`);
    try {
      append();
    } catch {
      this.createFolder();
      append();
    }
  }

  /** Saves this run's entries as the newest, and gives the whole record. */
  saveRun(run: RunRecord): Promise<RunRecord> {
    return this.update((old) => {
      // The old record may come from a machine whose clock is ahead.
      const time = (old?.tests ?? []).reduce((newest, test) => Math.max(newest, test.time + 1), Date.now());
      return [{ ...run, tests: run.tests.map((test) => ({ ...test, time })) }];
    });
  }

  /** Adds records from elsewhere, and gives the whole record. */
  merge(records: RunRecord[]): Promise<RunRecord> {
    return this.update(() => records);
  }

  private async update(additions: (old: RunRecord | undefined) => RunRecord[]): Promise<RunRecord> {
    this.createFolder();
    return withLock(path.join(this.folder, 'record.lock'), () => {
      const leftovers = [...this.named(JOURNAL), ...this.named(DRAFT)];
      const { record: old } = this.open();
      const added = additions(old);
      const record = joinRecords(old ? [this.withoutDeletedTests(old, added), ...added] : added);
      const draft = path.join(this.folder, `record-${this.name}.tmp`);
      fs.writeFileSync(draft, encode(record));
      fs.renameSync(draft, this.file);
      for (const file of leftovers) fs.rmSync(file, { force: true });
      return record;
    });
  }

  private withoutDeletedTests(old: RunRecord, added: RunRecord[]): RunRecord {
    const ran = new Set(added.flatMap(({ tests }) => tests.map((test) => test.path)));
    const exists = (test: TestEntry): boolean =>
      ran.has(test.path) || fs.existsSync(path.resolve(this.rootDir, test.path));
    return { ...old, tests: old.tests.filter(exists) };
  }

  private createFolder(): void {
    fs.mkdirSync(this.folder, { recursive: true });
    const ignoreFile = path.join(this.folder, '.gitignore');
    if (!fs.existsSync(ignoreFile) || linesOf(ignoreFile)[0] !== '*') fs.writeFileSync(ignoreFile, '*\n');
  }

  private named(pattern: RegExp): string[] {
    const names = fs.readdirSync(this.folder).filter((name) => pattern.test(name));
    return names.map((name) => path.join(this.folder, name));
  }
}

function linesOf(file: string): string[] {
  try {
    return fs.readFileSync(file, 'utf8').split(/\r?\n/);
  } catch {
    return [];
  }
}
