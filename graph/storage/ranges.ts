// Sets of whole numbers. Test files load modules in much the same order, so their sets have long runs.

/** Ascending pairs: the first number of a run, and one past its last. */
export type Ranges = number[];

type Run = [start: number, end: number];

function fromRuns(runs: Run[]): Ranges {
  const ranges: Ranges = [];
  for (const [start, end] of runs.sort((a, b) => a[0] - b[0])) {
    const last = ranges.length - 1;
    if (last > 0 && start <= ranges[last]!) ranges[last] = Math.max(ranges[last]!, end);
    else ranges.push(start, end);
  }
  return ranges;
}

/** The set with these numbers added. */
export function including(ranges: Ranges, numbers: number[]): Ranges {
  const runs = numbers.map((number): Run => [number, number + 1]);
  for (let at = 0; at < ranges.length; at += 2) runs.push([ranges[at]!, ranges[at + 1]!]);
  return fromRuns(runs);
}

/** Visits each number in order, until `visit` gives something. */
export function firstIn<Found>(ranges: Ranges, visit: (number: number) => Found | void): Found | undefined {
  for (let at = 0; at < ranges.length; at += 2) {
    for (let number = ranges[at]!, end = ranges[at + 1]!; number < end; number++) {
      const found = visit(number);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}

/** For each number below `size`, how many of the sets have it. */
export function countUses(sets: Ranges[], size: number): Int32Array {
  const counts = new Int32Array(size + 1);
  for (const ranges of sets) ranges.forEach((bound, at) => (counts[bound]! += at % 2 === 0 ? 1 : -1));
  for (let number = 1; number < size; number++) counts[number]! += counts[number - 1]!;
  return counts.subarray(0, size);
}

/** Maps sets through a table, a run at a time. Numbers that map to -1 are dropped. */
export function renumbering(table: number[]): (ranges: Ranges) => Ranges {
  const runEnds = new Int32Array(table.length);
  for (let number = table.length - 1; number >= 0; number--) {
    const next = table[number] === -1 ? -1 : table[number]! + 1;
    runEnds[number] = table[number + 1] === next ? runEnds[number + 1]! : number + 1;
  }
  return (ranges) => {
    const runs: Run[] = [];
    for (let at = 0; at < ranges.length; at += 2) {
      for (let start = ranges[at]!, end = ranges[at + 1]!; start < end; start = runEnds[start]!) {
        const first = table[start]!;
        if (first !== -1) runs.push([first, first + Math.min(end, runEnds[start]!) - start]);
      }
    }
    return fromRuns(runs);
  };
}
