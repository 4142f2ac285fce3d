import type { Snapshot } from '../../config/snapshot';
import type { LoaderState } from '../internals/contract';

type Table = Map<unknown, unknown>;

function isSameTable(copy: Table, table: Table): boolean {
  if (copy.size !== table.size) return false;
  if (copy.size > 0) for (const [key, value] of copy) if (table.get(key) !== value) return false;
  return true;
}

/** The registries, mocks and globals as they were when a module was imported, for it to run in later. */
export class Moment {
  private readonly values: unknown[];
  private readonly fields: LoaderState['flags'];
  private readonly firstTable: number;

  constructor(
    { registries, flags, tables }: LoaderState,
    private readonly surroundings: Snapshot,
  ) {
    this.fields = [...registries, ...flags, ...tables];
    this.firstTable = this.fields.length - tables.length;
    this.values = this.fields.map(({ owner, name }, index) =>
      index < this.firstTable ? owner[name] : new Map(owner[name] as Table),
    );
  }

  isNow(): boolean {
    return this.isLoaderUnchanged() && this.surroundings.isNow();
  }

  isLoaderUnchanged(): boolean {
    for (let index = 0; index < this.fields.length; index++) {
      const { owner, name } = this.fields[index]!;
      const then = this.values[index];
      const now = owner[name];
      if (then !== now && (index < this.firstTable || !isSameTable(then as Table, now as Table)))
        return false;
    }
    return true;
  }

  during<Result>(work: () => Result): Result {
    if (this.isLoaderUnchanged()) return this.surroundings.during(work);
    const present = this.fields.map(({ owner, name }) => owner[name]);
    this.enter(this.values);
    try {
      return this.surroundings.during(work);
    } finally {
      this.enter(present);
    }
  }

  private enter(values: unknown[]): void {
    this.fields.forEach(({ owner, name }, index) => (owner[name] = values[index]));
  }
}
