import path from 'node:path';
import { chooseFormat, defaultOutput, writeGraph } from '../graph/output';
import { RECORD_FOLDER } from '../graph/storage/store';
import { render } from '../graph/render';
import { parseArguments } from './parse-arguments';
import { recordedGraph } from './recorded-graph';

export async function graph(args: string[]): Promise<number> {
  const { options } = parseArguments(args, { names: ['format', 'output'] });
  const format = chooseFormat(options.format, options.output);
  const { graph, rootDir } = await recordedGraph(options.config);
  if (options.output === '-' || (options.output === undefined && format !== 'html')) {
    process.stdout.write(render(graph, format));
    return 0;
  }
  const file = path.resolve(options.output ?? defaultOutput(path.join(rootDir, RECORD_FOLDER), format));
  try {
    writeGraph(graph, format, file);
  } catch (error) {
    throw new Error(`Cannot write ${file} (${(error as Error).message}). Choose another --output.`, {
      cause: error,
    });
  }
  console.log(`Wrote ${file}`);
  return 0;
}
