import { relativePath } from '../../config/paths';
import { compilerPackage } from '../../config/without-compilers';
import { compilersOf } from '../plan/compilers';
import type { Plan } from '../plan/plan';
import type { ConfigUnit } from '../project/config-unit';
import type { Runs } from '../trial/baseline';
import type { Difference } from '../trial/verdicts';

const MOST_NAMED = 25;
const ERROR_LINES = 8;
const FOREIGN_FRAME = /^\s+at .*(?:node_modules|node:|<anonymous>\)$)/;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function describePlan({ scopes, declined }: Plan, units: ConfigUnit[]): string {
  const names = [...new Set(units.flatMap(compilersOf).map(({ file }) => compilerPackage(file)))].join(
    ' and ',
  );
  const keeps = declined.length > 0 ? ', keeping more of the config' : '';
  if (!names) return `our runtime${keeps}`;
  if (scopes === 'all') return `${names} throughout, with our runtime${keeps}`;
  if (scopes.length === 0) return `our compiler in place of ${names}${keeps}`;
  return `${names} for ${[...new Set(scopes.map(({ label }) => label))].join(', ')}, and our compiler for the rest${keeps}`;
}

const nameOf = ({ file, name }: Difference): string =>
  [file && relativePath(process.cwd(), file), name].filter(Boolean).join(' › ');

function list(differences: Difference[], describe: (difference: Difference) => string): string {
  const rest = differences.length - MOST_NAMED;
  // Every test is named, but a flood of errors would hide the first.
  const brief = differences.slice(MOST_NAMED).map((difference) => `  ${nameOf(difference)}`);
  return [
    ...differences.slice(0, MOST_NAMED).map(describe),
    ...(rest > 0 ? [`And ${rest} more:`, ...brief] : []),
  ].join('\n');
}

/** One line, to say why a config was passed over. */
export function summarizeDifferences(differences: Difference[]): string {
  const [first] = differences;
  return `  ${counted(differences.length, 'verdict')} changed, first that of ${nameOf(first!)} (${first!.before}, now ${first!.after})`;
}

export function describeDifferences(differences: Difference[]): string {
  return list(differences, (difference) => {
    const lines = difference.error
      .split('\n')
      .filter((line) => line.trim() !== '' && !FOREIGN_FRAME.test(line));
    const error = lines.slice(0, ERROR_LINES).map((line) => `      ${line}`);
    return [`  ${nameOf(difference)}: ${difference.before} before, ${difference.after} now`, ...error].join(
      '\n',
    );
  });
}

export function describeFlaky(flaky: Difference[]): string {
  if (flaky.length === 0) return '';
  return `These are flaky: their verdicts change from run to run, so they decided nothing.\n${list(flaky, (one) => `  ${nameOf(one)}`)}`;
}

export function describeVerdicts({ cold }: Runs, flaky: Difference[]): string {
  const isSteady = (path: string, name: string): boolean =>
    !flaky.some((one) => one.file === path && [name, ''].includes(one.name));
  const tests = cold.files.flatMap(({ path, tests }) => tests.filter(({ name }) => isSteady(path, name)));
  const failed = tests.filter(({ status }) => status === 'failed').length;
  const broken = cold.files.filter(({ error }) => error !== undefined).length;
  const failures = [failed > 0 && counted(failed, 'test'), broken > 0 && counted(broken, 'test file')].filter(
    Boolean,
  );
  const still = failures.length > 0 ? ` As before, ${failures.join(' and ')} failed.` : '';
  const nothing = tests.some(({ status }) => status === 'passed')
    ? ''
    : ' No test passed, so this proves little.';
  return `${tests.length} of ${counted(tests.length, 'verdict')} equal, in ${counted(cold.files.length, 'test file')}.${still}${nothing}`;
}

export function describeTimes(before: Runs, after: Runs): string {
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`.padStart(10);
  const rows = (['cold', 'warm'] as const).map((cache) => {
    const [old, now] = [before[cache].ms, after[cache].ms];
    return `${cache} cache${seconds(old)}${seconds(now)}${`${(old / now).toFixed(1)}×`.padStart(10)}`;
  });
  return [`${'before'.padStart(20)}${'after'.padStart(10)}${'speed-up'.padStart(10)}`, ...rows].join('\n');
}
