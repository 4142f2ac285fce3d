// What Jest's process and the checker's process tell each other. It is plain JSON, and paths are absolute.
import type { TsconfigChoice } from '../config/tsconfig';

/** A Jest project that has `typecheck` on. */
export interface CheckedProject extends TsconfigChoice {
  id: string;
  /** Holds what the checker keeps from run to run. */
  stateDirectory: string;
  /** Every test file, whether or not this run has it. */
  testFiles: string[];
  setupFiles: string[];
  manualMocks: string[];
  /** Whether errors get colours and code frames. */
  pretty: boolean;
}

export type Request =
  | { kind: 'project'; project: CheckedProject }
  /** The checker works ahead on what the test file imports. */
  | { kind: 'test-started'; projectId: string; file: string }
  /** Ends the run. `files` has the files to report on, by project. */
  | { kind: 'report'; files: Record<string, string[]> };

/** Each of `errors` is one error, as tsc prints it. `failure` says why there was no check. */
export type Report = { errors: string[] } | { failure: string };
