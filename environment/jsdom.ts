import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from '@jest/environment';
import type { Circus } from '@jest/types';
import { resolveFromJest } from '../config/jest-packages';
import { Features } from './features';
import { exposeWebGlobals } from './features/web-globals';

function findStockEnvironment(): string {
  try {
    return resolveFromJest('jest-environment-jsdom');
  } catch {
    throw new Error(
      'jest-slipstream/environment/jsdom builds on jest-environment-jsdom, which is not installed. ' +
        'Run `npm install --save-dev jest-environment-jsdom`, in the same version as your Jest.',
    );
  }
}

// Not jest-environment-jsdom's own type, which would bring the DOM's globals into every file.
type Stock = Omit<JestEnvironment, 'handleTestEvent' | 'setup' | 'teardown'>;
interface StockInstance extends Stock {
  setup(): Promise<void>;
  teardown(): Promise<void>;
}

const { default: StockEnvironment } = require(findStockEnvironment()) as {
  default: new (config: JestEnvironmentConfig, context: EnvironmentContext) => StockInstance;
};

class JsdomEnvironment extends StockEnvironment {
  // The names under which people take Jest's own environments.
  static readonly TestEnvironment = JsdomEnvironment;
  static readonly default = JsdomEnvironment;

  readonly #features: Features;

  constructor(config: JestEnvironmentConfig, context: EnvironmentContext) {
    super(config, context);
    exposeWebGlobals(this.global);
    this.#features = new Features(this.global, config.projectConfig, context.testPath);
    this.#features.watchWindowTimers();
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
exports.TestEnvironment = JsdomEnvironment;
export = JsdomEnvironment;
