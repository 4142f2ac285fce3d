// Follows a runner other than jest-circus, such as jest-jasmine2. Hooks cannot see `describe` blocks.
import type { Lifecycle, Scope } from './scope';

export class HookLifecycle implements Lifecycle {
  private readonly afterTests: (() => void)[] = [];
  private readonly endings: (() => void)[] = [];
  private readonly errors: unknown[] = [];
  private isTest = false;

  constructor() {
    beforeEach(() => {
      this.isTest = true;
    });
    afterEach(() => {
      this.isTest = false;
      for (const callback of [...this.endings.splice(0), ...this.afterTests]) callback();
      if (this.errors.length > 0) throw this.errors.splice(0)[0];
    });
  }

  currentScope(): Scope {
    const { isTest } = this;
    return {
      isTest,
      isUncertain: true,
      hasFailed: () => false,
      fail: (error) => this.errors.push(error),
      onEnd: (callback) => isTest && this.endings.push(callback),
    };
  }

  afterEveryTest(callback: () => void): void {
    this.afterTests.push(callback);
  }
}
