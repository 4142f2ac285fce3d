// Jest calls its sequencer after every filter and after sharding, so that is where tests are left out.
import type { AggregatedResult, Test } from '@jest/reporters';
import type Sequencer from '@jest/test-sequencer';
import type { ShardOptions, TestSequencerOptions } from '@jest/test-sequencer';

export interface Plan {
  /** The sequencer that the project would use. */
  Sequencer: new (options: TestSequencerOptions) => Sequencer;
  select(tests: Test[]): Promise<Test[]>;
}

export default class AffectedSequencer {
  /** Jest loads this class by its path, so the command has no other way to hand it anything. */
  static plan: Plan;

  private readonly usual: Sequencer;

  constructor(options: TestSequencerOptions) {
    this.usual = new AffectedSequencer.plan.Sequencer(options);
  }

  shard(tests: Test[], options: ShardOptions): Test[] | Promise<Test[]> {
    return this.usual.shard(tests, options);
  }

  async sort(tests: Test[]): Promise<Test[]> {
    return this.usual.sort(await AffectedSequencer.plan.select(tests));
  }

  allFailedTests(tests: Test[]): Test[] | Promise<Test[]> {
    return this.usual.allFailedTests(tests);
  }

  cacheResults(tests: Test[], results: AggregatedResult): void {
    this.usual.cacheResults(tests, results);
  }
}
