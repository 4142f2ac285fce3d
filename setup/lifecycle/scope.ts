/** A test with its `beforeEach` and `afterEach` hooks, a `describe` block, or the whole file. */
export interface Scope {
  readonly isTest: boolean;
  /** Code that runs now may belong to another, concurrent test. */
  readonly isUncertain: boolean;
  hasFailed(): boolean;
  /** Fails the test, or outside one the file, whatever becomes of the error in the caller. */
  fail(error: unknown): void;
  /** The file's scope never calls back: its sandbox is thrown away. */
  onEnd(callback: () => void): void;
}

export interface Lifecycle {
  currentScope(): Scope;
  afterEveryTest(callback: () => void): void;
}
