/** A property of an object. */
export interface Field {
  owner: Record<string, unknown>;
  name: string;
}

interface Saved extends Field {
  value: unknown;
  isCopy: boolean;
}

type Table = Map<unknown, unknown>;

export function fieldsOf(owner: unknown, ...names: string[]): Field[] {
  return names.map((name) => ({ owner: owner as Field['owner'], name }));
}

function hasChanged({ owner, name, value, isCopy }: Saved): boolean {
  const now = owner[name];
  if (now === value || !isCopy) return now !== value;
  const [copy, table] = [value as Table, now as Table];
  if (copy.size !== table.size) return true;
  if (copy.size > 0) for (const [key, entry] of copy) if (table.get(key) !== entry) return true;
  return false;
}

/** The values that some properties had, which can be put back for the length of one call. */
export class Snapshot {
  private readonly saved: Saved[];

  /** Each of `tables` holds a Map that changes in place, so its entries are copied and compared. */
  constructor(fields: Field[], tables: Field[] = []) {
    this.saved = [
      ...fields.map(({ owner, name }) => ({ owner, name, value: owner[name], isCopy: false })),
      ...tables.map(({ owner, name }) => ({
        owner,
        name,
        value: new Map(owner[name] as Table),
        isCopy: true,
      })),
    ];
  }

  isCurrent(): boolean {
    return !this.saved.some(hasChanged);
  }

  during<Result>(work: () => Result): Result {
    if (this.isCurrent()) return work();
    const changed = this.saved.filter(hasChanged);
    const present = changed.map(({ owner, name }) => ({
      owner,
      name,
      value: owner[name],
      exists: name in owner,
    }));
    for (const { owner, name, value } of changed) Reflect.set(owner, name, value);
    try {
      return work();
    } finally {
      for (const { owner, name, value, exists } of present) {
        if (exists) Reflect.set(owner, name, value);
        else Reflect.deleteProperty(owner, name);
      }
    }
  }
}
