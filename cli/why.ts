import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../config/paths';
import { Disk } from '../graph/inputs/disk';
import { usersOfLine } from '../graph/line-users';
import type { Graph, GraphTest } from '../graph/model';
import { shortestChains } from '../graph/queries';
import { parseArguments } from './parse-arguments';
import { recordedGraph, type Recorded } from './recorded-graph';
import { UsageError } from './usage-error';

/** As the graph spells it. The argument may be relative to the working directory or to rootDir. */
function findFile(argument: string, graph: Graph, rootDir: string): string {
  const places = [path.resolve(argument), path.resolve(rootDir, argument)];
  const existing = places.filter((file) => fs.existsSync(file)).map((file) => fs.realpathSync.native(file));
  const names = [...existing, ...places].map((file) => relativePath(rootDir, file));
  const isKnown = (name: string): boolean =>
    graph.modules.has(name) || graph.tests.some(({ read }) => read.includes(name));
  const name = names.find(isKnown) ?? (existing.length > 0 ? names[0] : undefined);
  if (name !== undefined) return name;
  throw new Error(
    `${argument} is neither on disk nor in the record. Give the file's path, with its extension.`,
  );
}

/** The lines that say how tests use a file. */
function explain(graph: Graph, file: string): string[] {
  const tests = new Map(graph.tests.map((test) => [test.path, test]));
  const ran = (test: GraphTest): boolean => test.loaded.includes(file);
  const lines = shortestChains(graph, file).map((chain) =>
    ran(tests.get(chain[0]!)!) ? chain.join(' -> ') : `${chain[0]} reads ${file}`,
  );
  if (lines.length === 0) lines.push(`No test ran or read ${file}.`);

  const others = graph.tests.filter((test) => !ran(test));
  const list = (label: string, found: GraphTest[]): string[] =>
    found.length > 0 ? [`${label}: ${found.map((test) => test.path).join(', ')}`] : [];
  lines.push(
    ...list(
      'Mocked, so not run, in',
      others.filter(({ mocked }) => mocked.includes(file)),
    ),
    ...list(
      'Skipped behind a barrel in',
      others.filter(({ skipped }) => skipped.includes(file)),
    ),
  );

  const cause = graph.modules.get(file)?.notSkipped;
  if (!cause) return lines;
  const place = cause.line === undefined ? cause.culprit : `${cause.culprit}:${cause.line}`;
  return [
    ...lines,
    '',
    `${file} is re-exported by a barrel and could not be skipped:`,
    `  ${place}: it ${cause.reason}`,
  ];
}

/** The lines that say which tests ran the function on a line. */
function explainLine({ record, configs, rootDir }: Recorded, file: string, line: number): string[] {
  const disk = new Disk(rootDir);
  const length = disk.text(disk.absolute(file))?.replace(/\n$/, '').split('\n').length;
  if (length === undefined) throw new Error(`${file} is not a file on disk, so it has no line ${line}.`);
  if (line < 1 || line > length)
    throw new Error(`${file} has no line ${line}. Give one from 1 to ${length}.`);

  const { subject, ran, ranOlder, loaded } = usersOfLine({ file, line }, record, configs, disk);
  const list = (heading: string, tests: string[]): string[] =>
    tests.length > 0 ? [heading, ...tests.map((test) => `  ${test}`)] : [];
  const lines = [
    ...list(`${subject} in ${file} ran in:`, ran),
    ...list(`These ran a version of ${file} that has since changed too much to tell:`, ranOlder),
    ...list(
      `These ran ${file} as a whole. Functions are recorded with affectedBy: 'function', in the modules that jest-slipstream compiles:`,
      loaded,
    ),
  ];
  return lines.length > 0 ? lines : [`No test ran ${subject} in ${file}.`];
}

export async function why(args: string[]): Promise<number> {
  const { options, operands } = parseArguments(args, { takesOperands: true });
  if (operands.length !== 1)
    throw new UsageError('why takes one file, as in: slipstream why src/app.ts, or src/app.ts:12 for a line');
  const recorded = await recordedGraph(options.config);
  const operand = operands[0]!;
  // A column may follow, as in a stack trace.
  const [, name = operand, line] = (!fs.existsSync(operand) && /^(.+?):(\d+)(?::\d+)?$/s.exec(operand)) || [];
  const file = findFile(name, recorded.graph, recorded.rootDir);
  console.log((line ? explainLine(recorded, file, Number(line)) : explain(recorded.graph, file)).join('\n'));
  return 0;
}
