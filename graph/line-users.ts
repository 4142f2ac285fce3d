// Which tests ran the function on a line of a file.
import type { Config } from '@jest/types';
import { functionsAtLine } from '../transformer/functions/at-line';
import type { SplitModule } from '../transformer/functions/split-module';
import type { Disk } from './inputs/disk';
import { functionName, splitFile } from './inputs/function-digests';
import { memoize } from './inputs/memoize';
import { firstIn } from './storage/ranges';
import { projectName, type RunRecord, type TestEntry } from './storage/record';

export interface LineUsers {
  /** The function's name, or words for the code outside functions. */
  subject: string;
  ran: string[];
  /** These ran a version of the file in which the function may have had another place. */
  ranOlder: string[];
  /** These loaded the file, and the record does not have its functions. */
  loaded: string[];
}

/** What one test did with a file: the skeleton that it loaded, and the digest of each function by id. */
function useOf(
  file: string,
  test: TestEntry,
  { inputs }: RunRecord,
): { skeleton?: string; ran: Map<string, string> } {
  const use: ReturnType<typeof useOf> = { ran: new Map() };
  firstIn(test.inputs, (position) => {
    const input = inputs[position]!;
    if (input[0] === 'module' && input[1] === file) use.skeleton = input[4];
    if (input[0] === 'function' && input[1] === file) use.ran.set(input[3], input[4]);
  });
  return use;
}

/** An id is a place inside the functions around it, so it holds only while those are unchanged. */
function hasMoved(id: string, ran: Map<string, string>, { functions }: SplitModule): boolean {
  const around = functions.filter((other) => id.startsWith(`${other.id}.`));
  return around.some((outer) => ran.has(outer.id) && ran.get(outer.id) !== outer.digest);
}

export function usersOfLine(
  { file, line }: { file: string; line: number },
  record: RunRecord,
  configs: Config.ProjectConfig[],
  disk: Disk,
): LineUsers {
  const users: LineUsers = { subject: `line ${line}`, ran: [], ranOlder: [], loaded: [] };
  const locate = memoize((project) => {
    const config = configs.find((candidate) => projectName(candidate) === project) ?? configs[0]!;
    const split = splitFile(disk.absolute(file), config, disk);
    const found = split ? functionsAtLine(line, split.compiled, split.functions) : [];
    if (split) users.subject = found.map(functionName).join(' or ') || 'the top level';
    return { split, ids: found.map(({ id }) => id) };
  });

  function groupOf(test: TestEntry): string[] | undefined {
    const { skeleton, ran } = useOf(file, test, record);
    if (skeleton === undefined) return undefined;
    if (skeleton === '') return users.loaded;
    const { split, ids } = locate(test.project);
    if (split?.skeleton !== skeleton || ids.some((id) => hasMoved(id, ran, split))) return users.ranOlder;
    return ids.length === 0 || ids.some((id) => ran.has(id)) ? users.ran : undefined;
  }

  for (const test of record.tests.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    const group = groupOf(test);
    if (group && group.at(-1) !== test.path) group.push(test.path);
  }
  return users;
}
