import type { Module } from '../jest/internals';
import { AsyncModule, type AsyncModules } from './async-modules';

type Body = () => Generator<undefined, void> | Promise<void>;

/** Runs the body of one ES module, and pauses it while one of its imports awaits. */
export class ModuleBody {
  private isUnwrapping = false;
  private body: Body | undefined;
  private async: AsyncModule | undefined;
  private gate: { promise: Promise<void>; resolve(): void; reject(error: unknown): void } | undefined;

  constructor(
    private readonly sandbox: { asyncModules: AsyncModules; Promise: PromiseConstructor },
    protected readonly module: Module,
    protected readonly isNative: boolean,
  ) {}

  run(body: Body): void {
    if (this.isUnwrapping) this.body = body;
    else this.start(body());
  }

  /**
   * Runs the wrapper of an ES module, and gives what runs its body. The wrapper is then off the stack,
   * which lets import chains be as deep as under Jest.
   */
  unwrap(wrapper: () => void): () => void {
    this.isUnwrapping = true;
    wrapper();
    return this.body ? this.start.bind(this, this.body.call(undefined)) : () => {};
  }

  /** What an async body awaits. For a body that is a generator, `drive` replaces both callbacks. */
  get blocked(): Promise<void> | undefined {
    if (!this.async?.dependencies.size) return undefined;
    if (this.gate) return this.gate.promise;
    const promise = new this.sandbox.Promise<void>(
      (resolve, reject) => (this.gate = { promise: undefined!, resolve, reject }),
    );
    this.async.abort ??= (error) => this.gate!.reject(error);
    this.async.resume ??= () => {
      this.gate!.resolve();
      // A native module pauses twice: while it is linked, and for its imports.
      this.gate = undefined;
      return Promise.resolve();
    };
    return (this.gate!.promise = promise);
  }

  protected waitFor(dependency: AsyncModule | undefined): void {
    if (dependency) this.asAsync().waitFor(dependency);
  }

  /** This call is on the stack once for each level of an import chain, so it holds little. */
  private start(started: ReturnType<Body>): void {
    try {
      if (!('next' in started && started.next().done)) this.continueLater(started);
    } catch (error) {
      this.noteFailure(error);
      throw error;
    }
  }

  private continueLater(started: ReturnType<Body>): void {
    const { asyncModules } = this.sandbox;
    if ('next' in started) asyncModules.drive(this.asAsync(), this.module.exports, started);
    else asyncModules.follow(this.asAsync(), this.module.exports, started);
  }

  private noteFailure(error: unknown): void {
    if (this.isNative) this.sandbox.asyncModules.markFailed(this.asAsync(), this.module.exports, error);
  }

  private asAsync(): AsyncModule {
    return (this.async ??= new AsyncModule(this.module.filename));
  }
}
