/**
 * Finds a subset that suffices and has no item to spare, given that all the items together suffice. Early
 * items are tried first, so likely ones cost few trials. Gives nothing if that takes more than `maxTrials`.
 */
export async function fewest<Item>(
  items: Item[],
  suffices: (subset: Item[]) => Promise<boolean>,
  maxTrials = Infinity,
): Promise<Item[] | undefined> {
  const needed: Item[] = [];
  let rest = items;
  let trials = 0;
  while (!(await suffices(needed))) {
    if (rest.length === 0) return undefined;
    // With `needed`, the first `low` of the rest are too few and the first `high` are enough.
    let [low, high] = [0, rest.length];
    while (high - low > 1) {
      if (++trials > maxTrials) return undefined;
      const count = Math.min(2 * low + 1, (low + high) >> 1);
      if (await suffices([...needed, ...rest.slice(0, count)])) high = count;
      else low = count;
    }
    needed.push(rest[high - 1]!);
    rest = rest.slice(0, high - 1);
    if (++trials > maxTrials) return undefined;
  }
  return items.filter((item) => needed.includes(item));
}
