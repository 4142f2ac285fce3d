import { existsSync, readFileSync } from 'node:fs';
import type { V8Coverage } from '../jest/stock-runtime';

/** One file's counts, less the functions and branches that compiling added. */
export function withoutAddedCode(coverage: V8Coverage): V8Coverage {
  const { codeTransformResult: covered, result } = coverage;
  if (!covered?.isCompiled || !covered.sourceMapPath || !existsSync(covered.sourceMapPath)) return coverage;
  const { writtenRanges } =
    require('../../transformer/coverage/written-ranges') as typeof import('../../transformer/coverage/written-ranges');
  const functions = writtenRanges(
    result.functions,
    covered.code,
    readFileSync(covered.sourceMapPath, 'utf8'),
  );
  return { ...coverage, result: { ...result, functions } };
}
