// Questions about a project's lock files. Parsing those would be a large share of a short run, so the
// answers are kept in Jest's cache folder for as long as the files stay the same.
import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import type { Disk } from '../inputs/disk';
import { memoize } from '../inputs/memoize';
import { splitId, type LockEntry, type LockFile } from './lock-file';
import { readLockFile } from './read';

type Cache = Pick<Config.ProjectConfig, 'cache' | 'cacheDirectory'>;

const digestOf = (entries: Iterable<LockEntry>): string =>
  contentHash(
    [...new Set([...entries].map(({ name, version, source }) => `${name} ${version} ${source}`))]
      .sort()
      .join(),
  );

/** A package is named as `name@version`, or as `name` for all its versions. */
export class LockFiles {
  private readonly cacheFile: string;
  private readonly answers: Record<string, unknown>;
  private isDirty = false;

  /** `buildId` changes with the code that gives the answers. */
  constructor(
    private readonly files: string[],
    private readonly disk: Disk,
    { cache, cacheDirectory }: Cache,
    buildId: string,
  ) {
    const key = contentHash(JSON.stringify([buildId, files, files.map(disk.hash)]));
    this.cacheFile = path.join(cacheDirectory, `jest-slipstream-packages-${key}`);
    this.answers = (cache && disk.json(this.cacheFile)) || {};
  }

  /** Those that are damaged, or of a kind that is not known. */
  unreadable(): string[] {
    return this.answer('unreadable', () => this.files.filter((file) => !this.read(file)));
  }

  hasSeveralVersions(name: string): boolean {
    const countIn = (lock: LockFile): number => new Set(lock.find([name]).map(({ version }) => version)).size;
    return this.answer(`versions ${name}`, () => this.all().some((lock) => countIn(lock) > 1));
  }

  digest(id: string): string {
    return this.answer(`digest ${id}`, () => digestOf(this.all().flatMap((lock) => lock.find(splitId(id)))));
  }

  digestWithDependencies(ids: string[]): string {
    return this.answer(`closure ${ids.join()}`, () => {
      const reached = new Set<LockEntry>();
      for (const id of ids) this.collect(id, reached);
      return digestOf(reached);
    });
  }

  /** These packages, less those that an earlier one depends on and those that no file lists. */
  roots(ids: string[]): string[] {
    const reached = new Set<LockEntry>();
    return this.answer(`roots ${contentHash(ids.join())}`, () =>
      ids.filter((id) => this.collect(id, reached)),
    );
  }

  save(): void {
    try {
      if (this.isDirty && this.files.length > 0)
        fs.writeFileSync(this.cacheFile, JSON.stringify(this.answers));
    } catch {
      // The cache is only a shortcut.
    }
  }

  private answer<Answer>(question: string, compute: () => Answer): Answer {
    this.isDirty ||= !(question in this.answers);
    return (this.answers[question] ??= compute()) as Answer;
  }

  private collect(id: string, reached: Set<LockEntry>): boolean {
    const { size } = reached;
    for (const lock of this.all()) lock.collect(splitId(id), reached);
    return reached.size > size;
  }

  private all(): LockFile[] {
    return this.files.flatMap((file) => this.read(file) ?? []);
  }

  private readonly read = memoize((file) => readLockFile(file, this.disk.text(file) ?? ''));
}
