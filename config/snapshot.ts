export type Members = Array<[owner: object, names: string[]]>;

interface Member {
  owner: object;
  name: string;
  value: unknown;
}

const isReplaced = ({ owner, name, value }: Member): boolean => Reflect.get(owner, name) !== value;

/** The values that some properties had, which can be put back for the length of one call. */
export class Snapshot {
  private readonly members: Member[];

  constructor(members: Members) {
    this.members = members.flatMap(([owner, names]) =>
      names.map((name) => ({ owner, name, value: Reflect.get(owner, name) })),
    );
  }

  isNow(): boolean {
    return !this.members.some(isReplaced);
  }

  during<Result>(work: () => Result): Result {
    if (this.isNow()) return work();
    const replaced = this.members.filter(isReplaced);
    const present = replaced.map(({ owner, name }) => ({
      owner,
      name,
      value: Reflect.get(owner, name) as unknown,
      exists: name in owner,
    }));
    for (const { owner, name, value } of replaced) Reflect.set(owner, name, value);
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
