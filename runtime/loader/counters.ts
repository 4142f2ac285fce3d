import type { FileCoverageData } from 'istanbul-lib-coverage';
import { requireFromJest } from '../../config/jest-packages';
import type { Settings } from '../../transformer/contract';
import type { LoadCounts } from '../cache/module-cache';

type Coverage = Record<string, FileCoverageData>;

function copyOf(template: FileCoverageData): FileCoverageData {
  const b: FileCoverageData['b'] = {};
  for (const id in template.b) b[id] = template.b[id]!.slice();
  return { ...template, s: { ...template.s }, f: { ...template.f }, b };
}

function add(data: FileCoverageData, { s, b }: FileCoverageData, times: number): void {
  for (const id in s) data.s[id]! += s[id]! * times;
  for (const id in b) b[id]!.forEach((count, arm) => (data.b[id]![arm]! += count * times));
}

/** One sandbox's counts. The maps of statements, functions and branches never change, so all share them. */
export class Counters {
  private readonly byPath = new Map<
    string,
    { template: FileCoverageData; data: FileCoverageData; runs: number }
  >();
  /** For each deferred module, the counts of its top level, and how many of its runs have not happened. */
  private readonly owed = new Map<LoadCounts, number>();
  private readonly madeOutside = new Set<FileCoverageData>();

  constructor(private readonly global: typeof globalThis & { __coverage__?: Coverage }) {}

  /** A module that runs again, after `jest.resetModules`, goes on counting where it was. */
  of(
    template: FileCoverageData,
    { instrument, injectCoverage }: Pick<Settings, 'instrument' | 'injectCoverage'>,
  ): FileCoverageData {
    let known = this.byPath.get(template.path);
    if (!known || hashOf(known.template) !== hashOf(template)) {
      // Tests can see injected counts, so those have to be made of the sandbox's objects.
      const { s, f, b } = template;
      const data = injectCoverage
        ? { ...template, ...this.global.JSON.parse(JSON.stringify({ s, f, b })) }
        : copyOf(template);
      if (!injectCoverage) this.madeOutside.add(data);
      this.byPath.set(template.path, (known = { template, data, runs: 0 }));
    }
    known.runs++;
    if (instrument)
      (this.global.__coverage__ ??= new this.global.Object() as Coverage)[template.path] = known.data;
    return known.data;
  }

  /** The counts of a module that has just run for the first time. Undefined if one of its functions has run too. */
  afterLoad(template: FileCoverageData): LoadCounts | undefined {
    const { data, runs } = this.byPath.get(template.path) ?? {};
    return data && runs === 1 && Object.values(data.f).every((count) => count === 0)
      ? { template, counts: copyOf(data) }
      : undefined;
  }

  /** A lazy barrel has deferred a run that gives these counts, or with -1, is about to make up for one. */
  owe(counts: LoadCounts, runs: 1 | -1): void {
    this.owed.set(counts, (this.owed.get(counts) ?? 0) + runs);
  }

  /** Jest copies coverage so that no result refers to the sandbox. Ours was made outside it. */
  copyAll(): Coverage | undefined {
    for (const [{ template, counts }, runs] of this.owed)
      if (runs > 0) add(this.of(template, { instrument: true, injectCoverage: false }), counts, runs);
    this.owed.clear();
    const all = this.global.__coverage__;
    if (!all) return undefined;
    const { deepCyclicCopy } = requireFromJest<{ deepCyclicCopy<Value>(value: Value): Value }>('jest-util');
    return Object.fromEntries(
      Object.entries(all).map(([file, data]) => [
        file,
        this.madeOutside.has(data) ? data : deepCyclicCopy(data),
      ]),
    );
  }
}

const hashOf = (data: FileCoverageData): unknown => (data as { hash?: string }).hash;
