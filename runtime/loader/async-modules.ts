// Top-level await. A module enters here only once it awaits, or imports one that has not finished.
// The order of resumption is that of AsyncModuleExecutionFulfilled in ECMA-262.

export class AsyncModule {
  /** The path of the module whose `await` holds this one up. */
  awaiter: string;
  readonly finished: Promise<void>;
  /** The module's code is on the stack, so whoever imports it now is in a cycle with it and must not wait. */
  isRunning = true;
  failure: { error: unknown } | undefined;
  /** When the module first paused, which is the order in which Node would have run it. */
  order = Infinity;
  /** Lets the module go on. Gives a promise if that takes effect only in a later microtask. */
  resume: (() => Promise<void> | void) | undefined;
  /** Called when a dependency fails while the module is paused. */
  abort: ((error: unknown) => void) | undefined;
  readonly dependencies = new Set<AsyncModule>();
  readonly dependants = new Set<AsyncModule>();
  /** Callbacks that run before any dependant goes on. */
  readonly whenFinished: Array<() => void> = [];
  settle!: { resolve(): void; reject(error: unknown): void };

  constructor(readonly file: string) {
    this.awaiter = file;
    this.finished = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
    // Whoever needs the module hears of its failure. Nobody else should.
    this.finished.catch(() => {});
  }

  waitFor(dependency: AsyncModule): void {
    if (dependency.failure) throw dependency.failure.error;
    if (dependency.isRunning || dependency.waitsOn(this, new Set())) return;
    this.dependencies.add(dependency);
    dependency.dependants.add(this);
  }

  private waitsOn(other: AsyncModule, seen: Set<AsyncModule>): boolean {
    if (this === other) return true;
    if (seen.has(this) || other.dependants.size === 0) return false;
    seen.add(this);
    return [...this.dependencies].some((dependency) => dependency.waitsOn(other, seen));
  }
}

/** The modules of one sandbox that have started and not finished, by their exports. */
export class AsyncModules {
  private readonly unfinished = new Map<unknown, AsyncModule>();
  private readonly ready: AsyncModule[] = [];
  private isDraining = false;
  private paused = 0;

  of(exports: unknown): AsyncModule | undefined {
    return this.unfinished.size === 0 ? undefined : this.unfinished.get(exports);
  }

  /** The exports of an instance of this file that has not finished. */
  exportsAt(file: string): unknown {
    return [...this.unfinished].find(([, module]) => module.file === file)?.[0];
  }

  /** Runs the rest of a module that has paused after its imports, and has no `await` of its own. */
  drive(module: AsyncModule, exports: unknown, body: Generator<undefined, void>): void {
    module.awaiter = [...module.dependencies][0]?.awaiter ?? module.file;
    module.abort = (error) => this.fail(module, error);
    module.resume = () => {
      module.isRunning = true;
      try {
        if (body.next().done) this.finish(module, exports);
      } catch (error) {
        this.fail(module, error);
      }
      module.isRunning = false;
    };
    this.register(module, exports);
  }

  /** Counts the exports as unfinished until the promise settles. */
  follow(module: AsyncModule, exports: unknown, work: PromiseLike<unknown>): void {
    this.register(module, exports);
    work.then(
      () => this.finish(module, exports),
      (error: unknown) => this.fail(module, error),
    );
  }

  /** Makes each later import of these exports throw this error. */
  markFailed(module: AsyncModule, exports: unknown, error: unknown): void {
    this.register(module, exports);
    this.fail(module, error);
  }

  /** Throws if `require` would hand out exports that are not there yet. */
  assertFinished(exports: unknown, specifier: string): void {
    const module = this.of(exports);
    if (!module || module.isRunning) return;
    if (module.failure) throw module.failure.error;
    const message =
      `Cannot require '${specifier}', because ${module.awaiter} uses top-level await. ` +
      `Load it with an import statement or with \`await import('${specifier}')\`.`;
    throw Object.assign(new Error(message), { code: 'ERR_REQUIRE_ASYNC_MODULE' });
  }

  private register(module: AsyncModule, exports: unknown): void {
    module.isRunning = false;
    module.order = this.paused++;
    this.unfinished.set(exports, module);
  }

  private finish(module: AsyncModule, exports: unknown): void {
    if (this.unfinished.get(exports) === module) this.unfinished.delete(exports);
    for (const callback of module.whenFinished) callback();
    module.settle.resolve();
    for (const dependant of module.dependants) {
      dependant.dependencies.delete(module);
      if (dependant.dependencies.size === 0) this.ready.push(dependant);
    }
    void this.drain();
  }

  /** A failed module stays among the unfinished, so that each later import fails in the same way. */
  private fail(module: AsyncModule, error: unknown): void {
    if (module.failure) return;
    module.failure = { error };
    module.settle.reject(error);
    for (const dependant of module.dependants) dependant.abort?.(error);
  }

  private async drain(): Promise<void> {
    if (this.isDraining) return;
    this.isDraining = true;
    while (this.ready.length > 0) {
      const next = this.ready.sort((a, b) => b.order - a.order).pop()!;
      const later = next.failure ? undefined : next.resume?.();
      if (later) await later;
    }
    this.isDraining = false;
  }
}
