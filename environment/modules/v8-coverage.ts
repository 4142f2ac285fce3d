import { existsSync, readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';

/** What Jest's reporter needs to take V8's counts back to a file's source. */
export interface CoveredCode {
  code: string;
  originalCode: string;
  sourceMapPath: string | null;
  wrapperLength: number;
  /** Our compiler wrote some of the code. */
  isCompiled?: boolean;
}

export interface V8Coverage {
  codeTransformResult: CoveredCode | undefined;
  result: Profiler.ScriptCoverage;
}

// Taken now, so that a spy that a test left on `fs` never answers these calls.
const [exists, read] = [existsSync, readFileSync];

/** One file's counts, less the functions and branches that compiling added. */
export function withoutAddedCode(coverage: V8Coverage): V8Coverage {
  const { codeTransformResult: covered, result } = coverage;
  if (!covered?.isCompiled || !covered.sourceMapPath || !exists(covered.sourceMapPath)) return coverage;
  const { writtenRanges } =
    require('../../transformer/coverage/written-ranges') as typeof import('../../transformer/coverage/written-ranges');
  const functions = writtenRanges(result.functions, covered.code, read(covered.sourceMapPath, 'utf8'));
  return { ...coverage, result: { ...result, functions } };
}
