export const range = (length: number) => Array.from({ length }, (_, index) => index);

export class Random {
  private count = 0;

  constructor(private state: number) {}

  /** A linear congruential generator, of which only the high bits are used. */
  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  /** A number that it has not given before. */
  fresh(): number {
    return ++this.count;
  }
}
