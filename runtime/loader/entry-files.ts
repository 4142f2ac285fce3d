import type { ModuleStore } from '../cache/module-store';
import type { StockLoader } from '../jest/stock-runtime';
import type { AsyncModules } from './async-modules';

interface Parts {
  asyncModules: AsyncModules;
  executor: { depth: number };
  modules: ModuleStore;
  stock: StockLoader;
}

/** Jest's own `import` takes these further microtasks, and accepts the tests that they define. */
const TURNS_AFTER_IMPORT = 5;

/** The setup files and the test file, which Jest loads itself. Any of them may use top-level await. */
export class EntryFiles {
  /** The file that has run, until Jest asks for its exports. */
  private started: { file: string; exports: unknown } | undefined;

  /** `remaining` lists the files in the order in which Jest loads them. */
  constructor(
    private readonly remaining: string[],
    private readonly parts: Parts,
  ) {}

  /**
   * To await a file lets microtasks run that would define tests too late, so only a file that needs it is awaited.
   * Only running a file shows whether it does, so the file runs when Jest asks.
   */
  mustBeAwaited(file: string): boolean {
    const { asyncModules, executor, modules } = this.parts;
    if (this.remaining[0] !== file || executor.depth > 0) return false;
    this.started = { file, exports: this.require(file) };
    return modules.isNativeEsm(file) || asyncModules.of(this.started.exports) !== undefined;
  }

  async import(file: string): Promise<void> {
    await this.parts.asyncModules.of(this.require(file))?.finished;
    for (let turn = 0; turn < TURNS_AFTER_IMPORT; turn++) await undefined;
  }

  require(file: string): unknown {
    const { started } = this;
    this.started = undefined;
    if (started?.file === file) return started.exports;
    if (this.remaining[0] === file) this.remaining.shift();
    return this.parts.stock.requireModule(file);
  }
}
