// What the tracer hands to the reporter for one test file. It is plain JSON, and its paths are absolute.
import type { Facts } from '../../transformer/contract';

/** Something that many test files see alike. */
export type Observation =
  /** `skeleton` is empty unless the module's functions are followed one by one. */
  | [kind: 'module', path: string, hash: string, skeleton: string]
  | [kind: 'function', path: string, hash: string, id: string, digest: string]
  /** A package that Node itself loaded. It bears on every test, so none ticks it. */
  | [kind: 'outside-sandbox', folder: string]
  | [kind: 'consulted', path: string, state: string]
  | [kind: 'skipped', path: string, hash: string, facts: Facts]
  | [kind: 'not-skipped', path: string, culprit: string, line: number | null, reason: string]
  | [kind: 'import', from: string, specifier: string, path: string | null, mocked: boolean];

export type EntryType = 'file' | 'directory' | 'other' | 'missing';

/**
 * What a call to `fs` told the test about a path.
 * - `entry`: whether it exists. `file`: its content. `folder`: the names in it.
 * - `tree`: the names at every depth. `copy`: those, and every file's content.
 */
export type AccessKind = 'entry' | 'file' | 'folder' | 'tree' | 'copy';

/** `names` is what a folder held at the time, if it was listed. */
export type Access = [kind: AccessKind, path: string, found: EntryType, names?: string[]];

/** The environment variables that were read by name, by who read them. */
export interface VariableReads {
  byTest: string[];
  bySetup: string[];
  byPackages: string[];
  /** Defined if all were read at once: those that the test file had set by then. */
  ownWhenCopied: string[] | undefined;
}

export interface Trace {
  /** The `id` of the project's config. */
  project: string;
  testPath: string;
  startedAt: number;
  /** Names a numbered list of observations, which all the traces of a worker, run and project share. */
  list: string;
  /** What that list gained since its last trace, numbered from `first`. */
  first: number;
  added: Observation[];
  /** This test file's observations in that list, as pairs: the first number, and one past the last. */
  seen: number[];
  /** Pairs: the number of a module's observation, and the microseconds that it took to run. */
  times: number[];
  accesses: Access[];
  variables: VariableReads;
  /** Project files that Node itself loaded, such as a custom environment. */
  tools: string[];
  /** When the process started. `tools` may have been read at any time since. */
  processStartedAt: number;
  /** Why the trace cannot be complete. */
  blindSpot: string | undefined;
}

/**
 * In the reporter's own process, `globalThis[Symbol.for(channel)]` takes each trace. A worker appends
 * them, one a line, to a file in `<cacheDirectory>/<channel>-<the reporter's process id>/`.
 */
export type Channel = 'jest-slipstream-traces';
export type Inbox = (trace: Trace) => void;
