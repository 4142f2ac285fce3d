import type { ResolutionCache } from '../cache/resolution-cache';
import { AsyncModule, type AsyncModules } from '../loader/async-modules';
import type { Mocker } from './mock-functions';

/**
 * Jest builds an automock from the exports as they are when `require` returns. For a module that awaits
 * that is too early, so its mock is completed, and counts as unfinished, like the module itself.
 */
export class AsyncAutomocks {
  /** Jest asks for the real module only once per file. */
  private readonly real = new Map<string, unknown>();

  constructor(
    private readonly parts: { asyncModules: AsyncModules; mocker: Mocker; resolutions: ResolutionCache },
  ) {}

  complete(from: string, specifier: string, mock: unknown): unknown {
    const { asyncModules, mocker, resolutions } = this.parts;
    const file = resolutions.get(from, specifier).path;
    const unfinished = file === undefined ? undefined : asyncModules.exportsAt(file);
    if (unfinished) this.real.set(file!, unfinished);
    const real = this.real.get(file!);
    if (!real) return mock;

    const fill = (): unknown =>
      Object.assign(mock as object, mocker.generateFromMetadata(mocker.getMetadata(real)!));
    const finished = asyncModules.of(real)?.finished;
    if (!finished) return fill();
    asyncModules.follow(new AsyncModule(file!), mock, finished.then(fill));
    return mock;
  }
}
