import type { FileCoverageData } from 'istanbul-lib-coverage';
import { requireFromJest } from '../../config/jest-packages';
import type { Settings } from '../../transformer/contract';

type Coverage = Record<string, FileCoverageData>;

function zeroed(template: FileCoverageData): FileCoverageData {
  const b: FileCoverageData['b'] = {};
  for (const id in template.b) b[id] = template.b[id]!.slice();
  return { ...template, s: { ...template.s }, f: { ...template.f }, b };
}

/** One sandbox's counts. The maps of statements, functions and branches never change, so all share them. */
export class Counters {
  private readonly byPath = new Map<string, { template: FileCoverageData; data: FileCoverageData }>();
  private readonly madeOutside = new Set<FileCoverageData>();

  constructor(private readonly global: typeof globalThis & { __coverage__?: Coverage }) {}

  /** A module that runs again, after `jest.resetModules`, goes on counting where it was. */
  of(template: FileCoverageData, { instrument, injectCoverage }: Settings): FileCoverageData {
    let known = this.byPath.get(template.path);
    if (!known || hashOf(known.template) !== hashOf(template)) {
      // Tests can see injected counts, so those have to be made of the sandbox's objects.
      const { s, f, b } = template;
      const data = injectCoverage
        ? { ...template, ...this.global.JSON.parse(JSON.stringify({ s, f, b })) }
        : zeroed(template);
      if (!injectCoverage) this.madeOutside.add(data);
      this.byPath.set(template.path, (known = { template, data }));
    }
    if (instrument)
      (this.global.__coverage__ ??= new this.global.Object() as Coverage)[template.path] = known.data;
    return known.data;
  }

  /** Jest copies coverage so that no result refers to the sandbox. Ours was made outside it. */
  copyAll(): Coverage | undefined {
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
