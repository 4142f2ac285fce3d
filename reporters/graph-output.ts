// The reporter's options `output` and `format`.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Config } from '@jest/types';
import { contentHash } from '../system/content-hash';
import type { Graph } from '../graph/model';
import { chooseFormat, defaultOutput, writeGraph } from '../graph/output';
import { toGraph } from '../graph/storage/read-graph';
import type { RunRecord } from '../graph/storage/record';
import { RECORD_FOLDER } from '../graph/storage/store';
import type { Format } from '../graph/render';

/** Long enough for Jest's watcher to report a change. */
const WATCHER_DELAY_MS = 300;

/** What each watched output last showed. A reporter lives for only one run. */
const shapes = new Map<string, string>();

function shapeOf({ modules, tests }: Graph): string {
  const edges = [...modules.values()].flatMap(({ path, imports }) =>
    imports.map((edge) => JSON.stringify([path, edge])),
  );
  return contentHash(JSON.stringify([edges.sort(), tests.map(({ path, verdict }) => [path, verdict])]));
}

export class GraphOutput {
  readonly file: string;
  private readonly format: Format;

  constructor(
    private readonly globalConfig: Config.GlobalConfig,
    { output, format }: { output?: unknown; format?: unknown },
  ) {
    if (output !== undefined && (typeof output !== 'string' || output === '')) {
      throw new Error(
        `The option "output" is ${JSON.stringify(output)}. Give a file's path, such as 'graph.html'.`,
      );
    }
    this.format = chooseFormat(format, output);
    const file = output?.replace(/^<rootDir>/, '.') ?? defaultOutput(RECORD_FOLDER, this.format);
    this.file = path.resolve(globalConfig.rootDir, file);
  }

  async write(record: RunRecord, configs: Config.ProjectConfig[]): Promise<void> {
    const graph = toGraph(record);
    if (!this.isWatched(configs)) return writeGraph(graph, this.format, this.file);
    // Jest ignores a change that it hears of during a run. Should it hear late, new times alone must
    // not be a reason to write again, or the runs would never end.
    const shape = shapeOf(graph);
    if (shapes.get(this.file) === shape) return;
    shapes.set(this.file, shape);
    writeGraph(graph, this.format, this.file);
    await sleep(WATCHER_DELAY_MS);
  }

  private isWatched(configs: Config.ProjectConfig[]): boolean {
    const { watch, watchAll } = this.globalConfig;
    const extensions = configs.flatMap((config) => config.moduleFileExtensions);
    return (watch || watchAll) && extensions.some((extension) => this.file.endsWith(extension));
  }
}
