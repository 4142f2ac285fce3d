import type { KeyPath } from '../project/config-unit';

/** Files that stay with one of the project's compilers. */
export interface Scope {
  /** The pattern of that compiler's `transform` entry. */
  entry: string;
  kind: 'packages' | 'extension' | 'file';
  pattern: string;
  label: string;
}

/** A config to try, in terms that hold for every form of config file. */
export interface Plan {
  /** What the project's own compilers keep. */
  scopes: Scope[] | 'all';
  /** The optional changes that are left out, by `Change.optional`. */
  declined: string[];
  /** Quick runs of a few files leave the type check out. */
  skipsTypecheck?: boolean;
}

export const FASTEST: Plan = { scopes: [], declined: [] };

type Operation =
  | { action: 'remove' }
  | { action: 'set' | 'append'; value: unknown }
  /** `value` is for an entry that is not spelt out in the file. */
  | { action: 'rename'; key: string; value: unknown };

export type Change = Operation & {
  path: KeyPath;
  reason: string;
  /** Names a change that the migration can do without. */
  optional?: string;
};
