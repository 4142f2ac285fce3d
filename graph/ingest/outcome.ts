// The little that the record needs of a test file's result.
import type { Test, TestResult } from '@jest/reporters';
import type { Config } from '@jest/types';
import type { TestEntry } from '../storage/record';

export interface Outcome {
  test: Test;
  failed: boolean;
  /** Some tests did not run, whether through `.skip`, `.only` or `-t`. */
  hasPending: boolean;
  wroteSnapshots: boolean;
}

export function outcomeOf(test: Test, result: TestResult, globalConfig: Config.GlobalConfig): Outcome {
  const { added, updated, fileDeleted } = result.snapshot;
  return {
    test,
    failed: result.numFailingTests > 0 || Boolean(result.testExecError),
    hasPending: result.numPendingTests > 0,
    wroteSnapshots: added > 0 || updated > 0 || fileDeleted || globalConfig.updateSnapshot === 'all',
  };
}

const FOCUS =
  /\b(?:it|test|describe|concurrent)\s*(?:\.\s*|\[\s*['"`])only\b|(?<![.\w$])f(?:it|describe)\s*[.(]/;

/** A result does not tell a test that was skipped from one that `.only` left out, but the text does. */
export const focusesTests = (text: string): boolean => FOCUS.test(text);

export function verdictOf(
  { failed, hasPending }: Outcome,
  globalConfig: Config.GlobalConfig,
  isFocused: () => boolean,
): TestEntry['verdict'] {
  if (failed) return 'failed';
  return hasPending && (globalConfig.testNamePattern || isFocused()) ? 'partial' : 'passed';
}
