import { findCycles } from '../graph/queries';
import { parseArguments } from './parse-arguments';
import { recordedGraph } from './recorded-graph';

export async function cycles(args: string[]): Promise<number> {
  const { options } = parseArguments(args, {});
  const found = findCycles((await recordedGraph(options.config)).graph);
  for (const cycle of found) console.log([...cycle, cycle[0]].join(' -> '));
  if (found.length === 0) console.log('No import cycles.');
  return found.length > 0 ? 1 : 0;
}
