// What one run of Jest showed.

export interface FileResult {
  path: string;
  /** The project's display name. */
  project: string;
  checksTypes: boolean;
  /** Set when the file fails as a whole, as when it does not load. */
  error?: string;
  tests: Array<{ name: string; status: string; error: string }>;
}

export type RunEvent =
  | { type: 'run-start'; total: number }
  | { type: 'file-start'; path: string }
  | { type: 'file-result'; result: FileResult }
  | { type: 'run-complete' };

export interface Run {
  files: FileResult[];
  /** The test files that had started when Jest crashed or hung. */
  unfinished: string[];
  ending: 'passed' | 'failed' | 'crashed' | 'hung';
  output: string;
  ms: number;
  /** The longest time in which no test file started or ended. */
  longestSilenceMs: number;
}

export const isComplete = ({ ending }: Run): boolean => ending === 'passed' || ending === 'failed';
