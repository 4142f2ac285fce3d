import type { PageData, PageModule, PageTest } from '../page-data';

export type Mark = 'failed' | 'partial' | 'cycle' | 'mocked';

/** The page's data, with the look-ups that it does not spell out. */
export class Project {
  readonly importers: number[][];
  readonly mocked: Set<number>;
  private readonly tests: Map<number, PageTest & { bits: string }>;

  constructor(readonly data: PageData) {
    this.importers = data.modules.map(() => []);
    data.modules.forEach(({ imports }, from) => imports.forEach((to) => this.importers[to]!.push(from)));
    this.tests = new Map(data.tests.map((test) => [test.module, { ...test, bits: atob(test.reaches) }]));
    this.mocked = new Set([
      ...data.tests.flatMap((test) => test.mocked),
      ...data.modules.flatMap((it) => it.mocks),
    ]);
  }

  module(index: number): PageModule {
    return this.data.modules[index]!;
  }

  /** The module's path, from `node_modules` on if it is in a package. */
  nameOf(index: number): string {
    const { path, package: name } = this.module(index);
    return name === undefined ? path : path.slice(path.lastIndexOf(`node_modules/${name}`));
  }

  isTest(index: number): boolean {
    return this.tests.has(index);
  }

  marksOf(index: number): Mark[] {
    const verdict = this.tests.get(index)?.verdict;
    const marks: Mark[] = verdict === 'failed' || verdict === 'partial' ? [verdict] : [];
    if (this.module(index).tangle !== undefined) marks.push('cycle');
    if (this.mocked.has(index)) marks.push('mocked');
    return marks;
  }

  testsReaching(index: number): number[] {
    return [...this.tests.values()]
      .filter(({ bits }) => bits.charCodeAt(index >> 3) & (1 << (index & 7)))
      .map((test) => test.module);
  }

  testsMocking(index: number): number[] {
    return this.data.tests.filter((test) => test.mocked.includes(index)).map((test) => test.module);
  }
}
