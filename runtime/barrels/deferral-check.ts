// The rule of lazy barrels: a module may be deferred only if running it later cannot be told from running it now.
import type { ResolvedImport } from '../cache/resolution-cache';
import type { Internals, Module, Registry } from '../jest/internals';
import type { AsyncModules } from '../loader/async-modules';
import type { ImportMocks } from '../loader/hooks';
import type { Interop } from '../loader/interop';
import type { Requests } from '../loader/requests';
import { summaryOf, type ModuleSummary, type Obstacle, type SummaryParts } from './module-summary';

export interface CheckParts extends SummaryParts {
  asyncModules: AsyncModules;
  esmMocks: ImportMocks;
  internals: Pick<Internals, 'isIsolated' | 'isLive' | 'mayMock' | 'registry' | 'state'>;
  interop: Interop;
  requests: Requests;
}

let checks = 0;

/** One walk over a module and all that loading it would run. The walk runs nothing itself. */
export class DeferralCheck {
  /** The modules to defer, if no obstacle turned up. */
  readonly deferrable: ModuleSummary[] = [];
  private readonly id = ++checks;
  private readonly mayMock: boolean;
  private inCycle: string | undefined;
  private isOrderSensitive = false;

  constructor(
    private readonly parts: CheckParts,
    private readonly registry: Registry,
    private readonly deferred: ReadonlyMap<string, unknown>,
  ) {
    this.mayMock = parts.internals.mayMock() || !parts.esmMocks.isEmpty;
  }

  findObstacle(from: string, specifier: string, resolved: ResolvedImport): Obstacle | undefined {
    const obstacle = this.visitImport(from, specifier, resolved);
    if (obstacle || this.inCycle === undefined || !this.isOrderSensitive) return obstacle;
    return { file: this.inCycle, reason: 'is in an import cycle whose order can be observed' };
  }

  private visitImport(from: string, specifier: string, resolved: ResolvedImport): Obstacle | undefined {
    const { esmMocks, requests } = this.parts;
    const request = this.mayMock && { from, specifier, resolved, suffix: '' };
    if (request && (requests.isMocked(request) || esmMocks.has(request)))
      return { file: from, reason: `imports '${specifier}', which is mocked` };
    const { kind, path } = resolved;
    if (kind === 'built-in') return undefined;
    if (kind === 'special') return { file: from, reason: `imports '${specifier}', which Jest provides` };
    if (path === undefined) return { file: from, reason: `imports '${specifier}', which does not resolve` };

    const loaded = this.registry.get(path);
    if (loaded) return this.visitLoaded(loaded);
    if (kind === 'data') return { file: path, reason: 'is data or a native addon' };
    return this.deferred.has(path) ? undefined : this.visitFile(summaryOf(path, this.parts));
  }

  private visitLoaded({ filename: file, exports, loaded }: Module): Obstacle | undefined {
    if (this.parts.asyncModules.of(exports)) return { file, reason: 'is waiting for a top-level await' };
    if (loaded) return undefined;
    this.inCycle = file;
    return this.parts.interop.isEsm(exports) ? undefined : { file, reason: 'is CommonJS in an import cycle' };
  }

  private visitFile(summary: ModuleSummary): Obstacle | undefined {
    const { file, facts, links, obstacle } = summary;
    if (obstacle) return obstacle;
    if (summary.enteredBy === this.id) {
      if (summary.leftBy !== this.id) this.inCycle = file;
      return undefined;
    }
    summary.enteredBy = this.id;
    this.isOrderSensitive ||= summary.isOrderSensitive;
    for (let index = 0; index < facts.imports.length; index++) {
      const specifier = facts.imports[index]!;
      if (!links[index] || links[index]!.kind === 'missing')
        links[index] = this.parts.resolutions.get(file, specifier);
      const found = this.visitImport(file, specifier, links[index]!);
      if (found) return found;
    }
    summary.leftBy = this.id;
    this.deferrable.push(summary);
    return undefined;
  }
}
