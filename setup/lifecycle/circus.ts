// Follows jest-circus by watching its state. Hooks would cost every test time and cannot be added once
// tests run, and before Jest 30 a sandbox cannot reach circus's event handlers.
import type { Circus } from '@jest/types';
import { expectState } from '../sandbox';
import type { Lifecycle, Scope } from './scope';

type Block = Circus.DescribeBlock;
type Test = Circus.TestEntry;

export function findCircusState(): Circus.State | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    (symbol) => symbol.description === 'JEST_STATE_SYMBOL',
  );
  return key && Reflect.get(globalThis, key);
}

function observe<Target, Key extends keyof Target>(
  target: Target,
  key: Key,
  { read, written }: { read?: () => void; written?: (value: Target[Key]) => void },
): void {
  let current = target[key];
  Object.defineProperty(target, key, {
    enumerable: true,
    configurable: true,
    get() {
      read?.();
      return current;
    },
    set(value: Target[Key]) {
      current = value;
      written?.(value);
    },
  });
}

function contains(outer: Block, inner: Block | undefined): boolean {
  return inner !== undefined && (inner === outer || contains(outer, inner.parent));
}

export class CircusLifecycle implements Lifecycle {
  private readonly endings = new Map<Test | Block, (() => void)[]>();
  private readonly afterTests: (() => void)[] = [];
  private readonly sequentialTests: Test[] = [];
  private block: Block;
  private hasConcurrentTests = false;

  constructor(private readonly state: Circus.State) {
    this.block = state.rootDescribeBlock;
    if (state.hasStarted) this.follow(this.block);
    else observe(state, 'hasStarted', { written: () => this.follow(state.rootDescribeBlock) });
    observe(state, 'currentlyRunningTest', { written: (test) => test && this.enter(test.parent) });
  }

  currentScope(): Scope {
    const identity = expectState()?.currentTestIdentity;
    const own = identity?.() as Test | undefined;
    const test = own?.concurrent && own.status !== 'done' ? own : this.runningTest();
    // Before Jest 30 a skipped test stays the running one until the next starts.
    if (!test || test.status === 'skip' || test.status === 'todo') return this.blockScope(this.block);
    return {
      isTest: true,
      isUncertain: this.hasConcurrentTests && !identity,
      hasFailed: () => test.errors.length > 0,
      fail: (error) => this.onEnd(test, () => test.errors.flat().includes(error) || test.errors.push(error)),
      onEnd: (callback) => this.onEnd(test, callback),
    };
  }

  afterEveryTest(callback: () => void): void {
    this.afterTests.push(callback);
  }

  /** Jest 30.0 runs concurrent tests beside the others, and takes whichever started last for the running one. */
  private runningTest(): Test | null | undefined {
    const mayBeMistaken = this.hasConcurrentTests && !expectState()?.currentConcurrentTestName?.();
    const isRunning = (test: Test): boolean => test.startedAt !== null && test.status === null;
    return (mayBeMistaken && this.sequentialTests.find(isRunning)) || this.state.currentlyRunningTest;
  }

  private blockScope(block: Block): Scope {
    return {
      isTest: false,
      isUncertain: false,
      hasFailed: () => false,
      fail: (error) => this.state.unhandledErrors.push(error),
      onEnd: (callback) => this.onEnd(block, callback),
    };
  }

  private follow(block: Block): void {
    for (const hook of block.hooks) {
      // Circus reads `fn` when it is about to call it.
      if (hook.type.endsWith('All')) observe(hook, 'fn', { read: () => this.enter(block) });
    }
    for (const child of block.children) {
      if (child.type === 'describeBlock') this.follow(child);
      else this.followTest(child);
    }
  }

  private followTest(test: Test): void {
    // Jest 27 does not mark its concurrent tests.
    this.hasConcurrentTests ||= test.concurrent !== false;
    if (test.concurrent === false) this.sequentialTests.push(test);
    observe(test, 'status', {
      // This is set after the last `afterEach`, and before anything reads the test's errors.
      written: (status) => {
        this.end(test);
        if (status === 'done') for (const callback of this.afterTests) callback();
      },
    });
  }

  private enter(block: Block): void {
    for (let left: Block | undefined = this.block; left && !contains(left, block); left = left.parent) {
      this.end(left);
    }
    this.block = block;
  }

  private onEnd(owner: Test | Block, callback: () => void): void {
    if (!this.endings.has(owner)) this.endings.set(owner, []);
    this.endings.get(owner)!.push(callback);
  }

  private end(owner: Test | Block): void {
    // The loop also reaches callbacks that these add.
    for (const callback of this.endings.get(owner) ?? []) callback();
    this.endings.delete(owner);
  }
}
