// What is known of each test file's last run. Paths are relative to rootDir, with forward slashes.
import type { Ranges } from './ranges';

/**
 * Something that a run rested on, with the state that it was in. Tests that saw the same state share
 * one input. An empty string stands for "none".
 */
export type Input =
  /**
   * `settings` digests the tsconfig, package.json and Babel files that govern the module, and for a package
   * what lock files say of it. With a `skeleton`, a change that keeps it counts only for `function` inputs.
   */
  | [kind: 'module', path: string, hash: string, settings: string, skeleton: string]
  /** The test ran it or read its text. `hash` is its module's. */
  | [kind: 'function', path: string, hash: string, id: string, digest: string]
  /** The compiler read its declarations for another module, so a change that keeps `skeleton` does not count. */
  | [kind: 'declarations', path: string, hash: string, skeleton: string]
  /** A lazy barrel let it wait, so a change that keeps `facts` does not count. */
  | [kind: 'skipped', path: string, hash: string, settings: string, facts: string]
  | [kind: 'import', from: string, specifier: string, to: string, manualMock: string, mocked: 'mocked' | '']
  /** Seen through `fs`, or a snapshot. */
  | [kind: PathKind, path: string, digest: string]
  /** A file that Node loaded outside the sandbox. */
  | [kind: 'tool', path: string, digest: string]
  | [kind: 'node', version: string]
  /** What runs outside the sandbox: Jest, its plugins, and `roots`, which has a package on each line. */
  | [kind: 'packages', digest: string, roots: string]
  | [kind: 'variable', name: string, digest: string]
  /** The names of the files that some globs match. Each glob has a line. */
  | [kind: 'glob', globs: string, digest: string]
  | [kind: 'cwd', path: string]
  /** The test did something that cannot be followed, so it is always affected. */
  | [kind: 'blind-spot', reason: string]
  /** These two only describe the graph. */
  | [kind: 'setup', path: string]
  | [kind: 'not-skipped', path: string, culprit: string, line: string, reason: string]
  /** The test's modules and imports were read from the text, so the test is always affected. */
  | [kind: 'static'];

/** Whether the path exists, a file's content, or the names in a folder. */
export type PathKind = 'entry' | 'file' | 'folder';

export type InputOf<Kind> = Extract<Input, [Kind, ...string[]]>;

/** The digest of something that changed while it was in use. It matches nothing. */
export const UNSTABLE = '?';

/** Starts a recorded specifier that was an absolute path. */
export const ROOT_PREFIX = '<rootDir>/';

export interface TestEntry {
  path: string;
  /** The project's `displayName`. */
  project: string;
  /** A digest of the options that bear on verdicts. */
  config: string;
  verdict: 'passed' | 'failed' | 'partial';
  /** When its run was saved, in milliseconds since 1970. */
  time: number;
  /** Positions in `RunRecord.inputs`. */
  inputs: Ranges;
}

export interface RunRecord {
  inputs: Input[];
  /** For each input that is a module, the mean microseconds that it took a test file to run it. */
  micros: number[];
  tests: TestEntry[];
}

/** A newer run replaces every entry that has this key. Projects without names share their keys. */
export function testKey({ project, path }: Pick<TestEntry, 'project' | 'path'>): string {
  return JSON.stringify([project, path]);
}

export const projectName = (config: { displayName?: { name: string } }): string =>
  config.displayName?.name ?? '';

/** Collects inputs, each once. */
export class InputTable {
  readonly inputs: Input[] = [];
  readonly micros: number[] = [];
  private readonly positions = new Map<string, number>();

  add(input: Input, micros = 0): number {
    const key = input.join('\0');
    let position = this.positions.get(key);
    if (position === undefined) {
      this.positions.set(key, (position = this.inputs.push(input) - 1));
      this.micros.push(0);
    }
    if (micros > 0) this.micros[position] = micros;
    return position;
  }
}
