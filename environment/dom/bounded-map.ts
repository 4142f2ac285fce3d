/** A cache by text that starts afresh when its keys add up to more than a number of characters. */
export class BoundedMap<Value> {
  private readonly entries = new Map<string, Value>();
  private characters = 0;

  constructor(private readonly maxCharacters: number) {}

  getOrCompute(key: string, compute: (key: string) => Value): Value {
    const known = this.entries.get(key);
    if (known !== undefined) return known;
    const value = compute(key);
    if ((this.characters += key.length) > this.maxCharacters) {
      this.entries.clear();
      this.characters = key.length;
    }
    this.entries.set(key, value);
    return value;
  }
}
