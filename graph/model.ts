// The graph that queries and renderers work on. Paths are relative to rootDir, with forward slashes.

export interface Graph {
  /** `record`: what the tests really loaded. `static`: what their text says, without times or verdicts. */
  source: 'record' | 'static';
  /** By path. It has every test file, and every path that an edge or a test's list of modules names. */
  modules: Map<string, GraphModule>;
  /** One for each test file, even if two projects run it. */
  tests: GraphTest[];
}

export interface GraphModule {
  path: string;
  /** In the order of first use, with one edge for each target. */
  imports: GraphEdge[];
  /** The time that its own body took, summed over the test files that ran it. */
  ms: number;
  /** Set when a barrel re-exports it and it had to run, because of this line of `culprit`. */
  notSkipped?: { culprit: string; line?: number; reason: string };
}

interface GraphEdge {
  to: string;
  /** At least one test file got a mock here; `GraphTest.mocked` says which. */
  mocked: boolean;
}

/** `partial`: nothing failed, but some tests were left out. `unknown`: it has not run. */
export type Verdict = 'passed' | 'failed' | 'partial' | 'unknown';

export interface GraphTest {
  path: string;
  verdict: Verdict;
  /** The modules that it ran: itself, its setup files, and what they imported. */
  loaded: string[];
  /** The modules that a lazy barrel let it leave out. */
  skipped: string[];
  /** The modules that it got a mock of. */
  mocked: string[];
  /** The files and folders that it read or probed through `fs`, and its snapshots. */
  read: string[];
}
