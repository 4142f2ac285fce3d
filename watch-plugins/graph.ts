import type { ReadStream, WriteStream } from 'node:tty';
import type { Config } from '@jest/types';
import type { JestHookSubscriber, UpdateConfigCallback, UsageData, WatchPlugin } from 'jest-watcher';
import type { Focus, Selector } from './focus';
import { forAnyJest, pathPatternOf } from './path-pattern';
import { printable, Prompt, type Entry } from './prompt';
import type { WatchedProject } from './sources';

const CLEAR_FOCUS: Entry = { path: 'all', note: 'clear the focus' };

/**
 * A path pattern that matches every file and reads as the focus's name. While it is set, Jest offers us
 * every test to veto and lists the focus among its filters, and its own keys clear it.
 */
function patternFor(focus: Focus): string {
  return `${focus.title.replace(/[^\p{L}\p{N} /@_-]/gu, '.')}|`;
}

function textOption(
  config: Record<string, unknown>,
  name: string,
  shape: RegExp,
  remedy: string,
): string | undefined {
  const value = config[name];
  if (value === undefined || (typeof value === 'string' && shape.test(value))) return value;
  throw new Error(
    `jest-slipstream: the watch plugin's option "${name}" is ${JSON.stringify(value)}. ${remedy}`,
  );
}

class GraphWatchPlugin implements WatchPlugin {
  private readonly usage: UsageData;
  private readonly stdin: ReadStream;
  private readonly stdout: WriteStream;
  private projects: WatchedProject[] = [];
  private globalConfig?: Config.GlobalConfig;
  private prompt?: Prompt<Entry | Focus>;
  private focus?: Focus;
  private selector?: Selector;

  constructor(options: { config?: Record<string, unknown>; stdin: ReadStream; stdout: WriteStream }) {
    const { config = {} } = options;
    this.stdin = options.stdin;
    this.stdout = options.stdout;
    this.usage = {
      // Jest would both open the prompt and act on one of its own keys.
      key:
        textOption(config, 'key', /^[^acfow\r]$/u, 'Give one character other than a, c, f, o or w.') ?? 'g',
      prompt:
        textOption(config, 'prompt', /./, 'Give some text.') ??
        'focus on affected tests, or those that reach a file',
    };
  }

  apply(hooks: JestHookSubscriber): void {
    hooks.onFileChange(({ projects }) => (this.projects = projects));
    hooks.shouldRunTestSuite(
      async ({ testPath, config }) => this.selectorOfRun()?.(testPath, config) ?? true,
    );
    hooks.onTestRunComplete(({ numTotalTestSuites }) => {
      if (this.focus && numTotalTestSuites === 0) this.stdout.write(`${printable(this.focus.whenEmpty)}\n`);
    });
  }

  getUsageInfo(globalConfig: Config.GlobalConfig): UsageData {
    this.globalConfig = globalConfig;
    if (this.focus && !this.isSetIn(globalConfig, this.focus)) this.focus = undefined;
    return this.usage;
  }

  onKey(key: string): void {
    this.prompt?.put(key);
  }

  async run(globalConfig: Config.GlobalConfig, updateAndRun: UpdateConfigCallback): Promise<void> {
    const { focusChoices } = require('./focus') as typeof import('./focus');
    const entries: Entry[] = focusChoices(globalConfig.rootDir, this.projects);
    if (this.focus) entries.splice(1, 0, CLEAR_FOCUS);
    this.prompt = new Prompt(this.stdout, entries);
    const choice = await this.prompt.answer;
    // A rejection is how a plugin asks Jest to show its usage again.
    if (!choice) throw new Error('The prompt was cancelled.');
    this.focus = 'select' in choice ? choice : undefined;
    const update = this.focus
      ? { testPathPatterns: [patternFor(this.focus)] }
      : { testPathPatterns: [], mode: 'watchAll' as const };
    updateAndRun(forAnyJest({ ...update, testNamePattern: '', onlyFailures: false }));
  }

  private isSetIn(globalConfig: Config.GlobalConfig, focus: Focus): boolean {
    // On Windows, Jest 29 rewrites the pattern's slashes.
    return pathPatternOf(globalConfig).replaceAll('\\\\', '/') === patternFor(focus);
  }

  private selectorOfRun(): Selector | undefined {
    if (!this.focus || this.selector) return this.selector;
    // No hook tells us that `a`, `c` or `p` replaced our pattern. But on any key, even an empty one,
    // Jest hands its current config to `getUsageInfo`.
    this.stdin.emit('data', '');
    this.selector = this.focus?.select(this.globalConfig!, this.projects);
    // Jest asks about all of a project's tests at once, and a run that throws has no hook at its end.
    setImmediate(() => (this.selector = undefined));
    return this.selector;
  }
}

export = GraphWatchPlugin;
