import { getOrInsert } from '../../system/get-or-insert';
import type { Observations } from './observations';
import type { Observation } from './trace';

/** The numbers of the observations that one test file made. */
export class Ticks {
  private ticks: Uint8Array;
  private readonly collecting: number[][] = [];

  constructor(private readonly observations: Pick<Observations, 'all'>) {
    this.ticks = new Uint8Array(observations.all.length + 64);
  }

  add(id: number): void {
    if (id >= this.ticks.length) {
      const larger = new Uint8Array(id * 2);
      larger.set(this.ticks);
      this.ticks = larger;
    }
    this.ticks[id] = 1;
    if (this.collecting.length > 0) for (const ids of this.collecting) ids.push(id);
  }

  /** Runs `work`, and gives what it ticked, with the ticks of the modules that it imported, however old. */
  collect(work: () => void): number[] {
    const ids: number[] = [];
    this.collecting.push(ids);
    try {
      work();
    } finally {
      this.collecting.pop();
    }
    return this.withImported(ids);
  }

  remove(isUnwanted: (observation: Observation) => boolean): void {
    this.observations.all.forEach((observation, id) => {
      if (this.ticks[id] && isUnwanted(observation)) this.ticks[id] = 0;
    });
  }

  /** Pairs: the first number of a run, and one past its last. */
  ranges(): number[] {
    const ranges: number[] = [];
    for (let start = this.ticks.indexOf(1); start >= 0; start = this.ticks.indexOf(1, ranges.at(-1))) {
      const end = this.ticks.indexOf(0, start);
      ranges.push(start, end < 0 ? this.ticks.length : end);
    }
    return ranges;
  }

  private withImported(ids: number[]): number[] {
    const { all } = this.observations;
    const byPath = new Map<string, number[]>();
    all.forEach(([, path], id) => this.ticks[id] && getOrInsert(byPath, path, () => []).push(id));
    const found = new Set(ids);
    for (const id of found) {
      const observation = all[id]!;
      if (observation[0] !== 'import' || observation[3] === null) continue;
      for (const next of byPath.get(observation[3]) ?? []) found.add(next);
      byPath.delete(observation[3]);
    }
    return [...found];
  }
}
