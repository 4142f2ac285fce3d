import type { EnvironmentContext, JestEnvironmentConfig } from '@jest/environment';
import type { Circus } from '@jest/types';
import { requireFromJest } from '../config/jest-packages';
import { Features } from './features';
import { usePlainGlobal } from './features/plain-global';

const { TestEnvironment: StockEnvironment } =
  requireFromJest<typeof import('jest-environment-node')>('jest-environment-node');

class NodeEnvironment extends StockEnvironment {
  // The names under which people take Jest's own environments.
  static readonly TestEnvironment = NodeEnvironment;
  static readonly default = NodeEnvironment;

  readonly #features: Features;

  constructor(config: JestEnvironmentConfig, context: EnvironmentContext) {
    // Jest's Proxy is what finds the globals to clean up.
    const needsProxy = config.projectConfig.testEnvironmentOptions.globalsCleanup === 'on';
    const restore = needsProxy ? undefined : usePlainGlobal();
    try {
      super(config, context);
    } finally {
      restore?.();
    }
    this.#features = new Features(this.global, config.projectConfig, context.testPath);
    this.#features.watchNodeTimersOnGlobal();
  }

  handleTestEvent(event: Circus.Event, state: Circus.State): void | Promise<void> {
    this.#features.handleTestEvent(event, state);
  }

  override async teardown(): Promise<void> {
    this.#features.teardown();
    await super.teardown();
  }
}

// Node finds the names that an ES module may import by looking for this form.
exports.TestEnvironment = NodeEnvironment;
export = NodeEnvironment;
