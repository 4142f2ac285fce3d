import fs from 'node:fs';
import path from 'node:path';
import { contentHash } from '../../system/content-hash';
import { isPackageFile } from '../../config/paths';
import { tsconfigFor } from '../../config/tsconfig';
import { getOrInsert } from '../../system/get-or-insert';
import type { CheckedProject } from '../contract';
import { findCompiler } from './find-compiler';
import { TsconfigChecker } from './tsconfig-checker';

const SOURCE = /\.[cm]?[jt]sx?$/;
const JAVASCRIPT = /\.[cm]?jsx?$/;
const DECLARATIONS = /\.d\.[cm]?ts$/;

/** Checks the files of one Jest project in one run, each under the tsconfig that compiles it. */
export class ProjectChecker {
  private readonly checkers = new Map<string | undefined, TsconfigChecker>();
  private readonly startedTests: string[] = [];
  private readonly expected = new Set<string>();
  private readonly queue: string[] = [];

  constructor(private readonly project: CheckedProject) {}

  expect(testFile: string): void {
    this.startedTests.push(testFile);
  }

  /** Checks one file that a test is likely to load. Says whether there was any. */
  workAhead(): boolean {
    const imported = this.queue.pop();
    const file = imported ?? this.startedTests.shift();
    if (file === undefined) return false;
    try {
      const checker = this.checkerOf(file);
      checker?.prepare(file);
      for (const dependency of imported ? [] : (checker?.dependenciesOf(file) ?? [])) {
        if (!this.expected.has(dependency)) this.queue.push(dependency);
        this.expected.add(dependency);
      }
    } catch {
      // If a test does load the file, `errorsIn` will meet the same fault.
    }
    return true;
  }

  /** Ends the run. */
  errorsIn(files: string[]): string[] {
    const byChecker = new Map<TsconfigChecker, string[]>();
    for (const file of [...new Set(files)].sort()) {
      const checker = fs.existsSync(file) ? this.checkerOf(file) : undefined;
      if (checker) getOrInsert(byChecker, checker, () => []).push(file);
    }
    const errors = [...byChecker].flatMap(([checker, own]) => checker.errorsIn(own));
    for (const checker of this.checkers.values()) checker.close();
    return errors;
  }

  private checkerOf(file: string): TsconfigChecker | undefined {
    if (!SOURCE.test(file) || DECLARATIONS.test(file) || isPackageFile(file)) return undefined;
    const tsconfig = tsconfigFor(file, this.project);
    if (JAVASCRIPT.test(file) && !tsconfig?.compilerOptions.checkJs) return undefined;
    return getOrInsert(this.checkers, tsconfig?.path, (key) => this.createChecker(key));
  }

  private createChecker(tsconfig: string | undefined): TsconfigChecker {
    const { rootDir, pretty, testFiles, setupFiles, manualMocks } = this.project;
    const stateDirectory = path.join(this.project.stateDirectory, contentHash(tsconfig ?? ''));
    fs.mkdirSync(stateDirectory, { recursive: true });
    const directory = tsconfig ? path.dirname(tsconfig) : rootDir;
    const compiler = findCompiler({ tsconfig, directory, stateDirectory, pretty }, rootDir);
    const isGoverned = (file: string): boolean => {
      try {
        return tsconfigFor(file, this.project)?.path === tsconfig;
      } catch {
        return false;
      }
    };
    const tests = testFiles.filter(isGoverned);
    // A setup file declares matchers and globals for tests, whichever tsconfig governs it.
    const setup = tests.length > 0 ? setupFiles : setupFiles.filter(isGoverned);
    const helpers = [...setup, ...manualMocks.filter(isGoverned)];
    return new TsconfigChecker(compiler, stateDirectory, { tests, helpers });
  }
}
