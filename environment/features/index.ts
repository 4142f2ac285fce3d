import type { Circus, Config } from '@jest/types';
import { OPTIONS_KEY, optionsOf, type Options } from '../../config/options';
import { acceptNodeValues } from './instance-of';
import { LeakedTimers } from './leaked-timers';
import { globalTimers, routeNodeTimers } from './node-timers';
import { beginOwning, endOwning } from './timer-owners';
import { watchWindowTimers } from './window-timers';

type Sandbox = typeof globalThis;

/** What our node and jsdom environments add to Jest's, for one test file. */
export class Features {
  private readonly sandbox: Sandbox;
  private readonly options: Options;
  private readonly timers: LeakedTimers | undefined;
  private readonly stopRouting: () => void;

  constructor(sandbox: object, config: Config.ProjectConfig, testPath: string) {
    this.sandbox = sandbox as Sandbox;
    this.options = optionsOf(config);
    Reflect.deleteProperty(sandbox, OPTIONS_KEY);
    acceptNodeValues(this.sandbox);
    // Node 20 has these outside sandboxes only, and `using` needs them. Jest 29 does not pass them in.
    if (!this.sandbox.Symbol.dispose)
      Object.assign(this.sandbox.Symbol, { dispose: Symbol.dispose, asyncDispose: Symbol.asyncDispose });
    const { leaks } = this.options;
    if (leaks !== 'off') {
      this.timers = new LeakedTimers({ rootDir: config.rootDir, testPath, warns: leaks === 'warn' });
      beginOwning(this.timers, this.sandbox);
    }
    this.stopRouting = routeNodeTimers({
      watchesLeaks: leaks !== 'off',
      fakeClock: this.options.fakeNodeTimers ? this.sandbox : undefined,
    });
  }

  watchNodeTimersOnGlobal(): void {
    if (this.timers) Object.assign(this.sandbox, globalTimers);
  }

  watchWindowTimers(): void {
    if (this.timers) watchWindowTimers(this.sandbox, this.timers);
  }

  handleTestEvent(event: Circus.Event, state: Circus.State): void {
    if (event.name !== 'run_finish' || !this.timers) return;
    // Asked now in every mode, because Jest 29 drops its source maps before teardown.
    const errors = this.timers.errors();
    if (this.options.leaks === 'error') state.unhandledErrors.push(...errors);
  }

  teardown(): void {
    this.stopRouting();
    if (this.timers) endOwning(this.timers);
  }
}
