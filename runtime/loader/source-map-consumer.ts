// Jest's source-map-support reads and sorts a whole map, in every test file, to place one stack frame.
import type { TraceMap } from '@jridgewell/trace-mapping';

type Tracing = typeof import('@jridgewell/trace-mapping');

const tracing = (): Tracing => require('@jridgewell/trace-mapping') as Tracing;

/** The part of the `source-map` package's class that source-map-support uses, many times faster. */
export class SourceMapConsumer {
  readonly sources: string[];
  readonly sourcesContent: TraceMap['sourcesContent'];
  private readonly map: TraceMap;

  constructor(map: ConstructorParameters<Tracing['AnyMap']>[0]) {
    this.map = new (tracing().AnyMap)(typeof map === 'string' ? map.replace(/^\)]}'[^\n]*\n/, '') : map);
    ({ resolvedSources: this.sources, sourcesContent: this.sourcesContent } = this.map);
  }

  originalPositionFor({ line, column }: { line: number; column: number }): object {
    return tracing().originalPositionFor(this.map, { line, column });
  }
}
