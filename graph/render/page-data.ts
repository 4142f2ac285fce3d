// What the HTML file hands to its script. A module is named by its index in `modules`.
import type { Graph, Verdict } from '../model';

export interface PageData {
  source: Graph['source'];
  /** In order of path. */
  modules: PageModule[];
  tests: PageTest[];
  cycles: number[][];
  /** The costliest first. */
  costs: ImportCost[];
}

export interface PageModule {
  path: string;
  package?: string;
  ms: number;
  imports: number[];
  /** Those of `imports` for which some test got a mock. */
  mocks: number[];
  /** The same number for modules that import each other, directly or not. */
  tangle?: number;
  /** Why a barrel could not let it wait. */
  notSkipped?: string;
}

export interface PageTest {
  module: number;
  verdict: Verdict;
  /** One bit for each module, in base64. Lists would run to tens of megabytes in a large project. */
  reaches: string;
  mocked: number[];
}

/** What importing one module cost, summed over the test files that ran it. */
export interface ImportCost {
  module: number;
  tests: number;
  /** The modules that ran because of it, itself included, and their time. */
  loads: number;
  ms: number;
}
