// What the loader tells `tracing/` while one test file runs. Paths are absolute.
import type { Facts } from '../../transformer/contract';
import type { Input } from '../../transformer/declarations/inputs';
import type { MarkedModule } from '../../transformer/functions/marks';

/** One object stands for one version of a module, for as long as a run lasts. */
export interface SkippedModule {
  file: string;
  hash: string;
  facts: Facts;
  /** Where each of `facts.imports` leads. */
  links: Array<{ path?: string }>;
}

export interface Tracer {
  /** A module ran. `hash` is `contentHash` of the text that ran; `ms` leaves out what it imported. */
  loaded(path: string, hash: string, ms: number): void;
  /** A module with marks is about to run. Gives the flags that its functions set. */
  marks(path: string, hash: string, module: MarkedModule): Uint8Array;
  /** The compiler looked at this path for a module. `state` is its `contentHash`, `missing` or `directory`. */
  consulted(path: string, state: string): void;
  /** A lazy barrel deferred this module. Unless `loaded` follows, only its facts mattered. */
  skipped(module: SkippedModule): void;
  /** A barrel re-exports `path`, and it had to run because of this line of `culprit` (maybe itself). */
  notSkipped(path: string, culprit: string, line: number | undefined, reason: string): void;
  /**
   * `from` asked for `specifier`. `path` is where that led, or undefined for a miss or a virtual module.
   * Built-ins and Jest's own modules are not reported.
   */
  imported(from: string, specifier: string, path: string | undefined, mocked: boolean): void;
  /** Test code is about to get this built-in (named without `node:`). */
  builtIn(name: string): void;
  /** Runs `work`, and gives a function that makes a later test file depend on all that it touched. */
  remember<T>(work: () => T): { result: T; replay: (tracer: Tracer) => void };
  /** The test file is over. */
  finish(): void;
}

/** Makes the test file depend on the files whose declarations shaped one of its modules. */
export function traceInputs(
  tracer: Tracer,
  inputs: Input[] | undefined,
  loaded: Pick<Set<string>, 'has'>,
): void {
  for (const { path, state, relevance } of inputs ?? []) {
    if (relevance === 'always' || (relevance === 'unless loaded' && !loaded.has(path)))
      tracer.consulted(path, state);
  }
}
