import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../config/paths';
import type { Graph, GraphTest } from '../graph/model';
import { shortestChains } from '../graph/queries';
import { parseArguments } from './parse-arguments';
import { recordedGraph } from './recorded-graph';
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

export async function why(args: string[]): Promise<number> {
  const { options, operands } = parseArguments(args, { takesOperands: true });
  if (operands.length !== 1) throw new UsageError('why takes one file, as in: slipstream why src/app.ts');
  const { graph, rootDir } = await recordedGraph(options.config);
  console.log(explain(graph, findFile(operands[0]!, graph, rootDir)).join('\n'));
  return 0;
}
