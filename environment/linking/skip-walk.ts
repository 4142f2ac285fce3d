// The rule of lazy barrels: a module may wait only if running it later cannot be told from running it now.
import { isPackageFile } from '../../config/paths';
import type { Facts } from '../../transformer/contract';
import type { Module, Registry } from '../internals/contract';
import type { Entry } from '../modules/module-cache';
import type { Sandbox } from '../sandbox';

export interface Skipped {
  file: string;
  hash: string;
  facts: Facts;
}

interface Obstacle {
  file: string;
  line?: number;
  reason: string;
}

const ASSET: Facts = {
  isEsm: false,
  imports: [],
  starExports: [],
  exports: undefined,
  awaits: false,
  effect: undefined,
};

/** One look at a module and at all that loading it would run. It runs nothing itself. */
export class SkipWalk {
  /** What would wait, if no obstacle turned up. */
  readonly skipped: Skipped[] = [];
  private readonly seen = new Map<string, 'open' | 'done'>();
  private inCycle: string | undefined;
  /** Some module looks at an import as it loads, so in a cycle it matters which one starts. */
  private isOrderSensitive = false;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly registry: Registry,
    private readonly waiting: ReadonlyMap<string, unknown>,
  ) {}

  from(importer: string, specifier: string): Obstacle | undefined {
    const obstacle = this.visitImport(importer, specifier);
    if (obstacle || this.inCycle === undefined || !this.isOrderSensitive) return obstacle;
    return { file: this.inCycle, reason: 'is in an import cycle whose order can be observed' };
  }

  private visitImport(from: string, specifier: string): Obstacle | undefined {
    const { esmMocks, importer, links } = this.sandbox;
    const link = links.get(from, specifier);
    if (importer.isMocked(from, specifier, link) || esmMocks.has(from, specifier, link)) {
      return { file: from, reason: `imports '${specifier}', which is mocked` };
    }
    if (link.kind === 'built-in') return undefined;
    if (link.kind === 'missing')
      return { file: from, reason: `imports '${specifier}', which does not resolve` };
    if (link.kind === 'special') return { file: from, reason: `imports '${specifier}', which Jest provides` };

    const loaded = this.registry.get(link.path);
    if (loaded) return this.visitLoaded(loaded);
    if (link.kind === 'data') return { file: link.path, reason: 'is data or a native addon' };
    return this.waiting.has(link.path) ? undefined : this.visitFile(link.path);
  }

  private visitLoaded(module: Module): Obstacle | undefined {
    const file = module.filename;
    if (this.sandbox.asyncModules.of(module.exports))
      return { file, reason: 'is waiting for a top-level await' };
    if (module.loaded) return undefined;
    this.inCycle = file;
    return this.sandbox.esModules.has(module.exports as object)
      ? undefined
      : { file, reason: 'is CommonJS in an import cycle' };
  }

  private visitFile(file: string): Obstacle | undefined {
    const state = this.seen.get(file);
    if (state === 'open') this.inCycle = file;
    if (state) return undefined;

    const entry = this.entryOf(file);
    if (!entry) return { file, reason: 'cannot be read' };
    const { route, settings, isTrusted } = entry.plan;
    if (route === 'foreign') return { file, reason: 'is compiled by another transformer' };
    if (this.isCovered(entry)) return { file, reason: 'counts towards coverage' };
    const facts = route === 'asset' ? ASSET : this.sandbox.run.factsOf(entry);
    if (!facts) return { file, reason: 'does not parse' };
    if (facts.awaits) return { file, reason: 'uses top-level await' };
    if (facts.effect && !isTrusted) return { file, ...facts.effect };
    if (facts.effect || facts.starExports.length > 0 || settings.rules === 'package')
      this.isOrderSensitive = true;

    this.seen.set(file, 'open');
    for (const specifier of facts.imports) {
      const obstacle = this.visitImport(file, specifier);
      if (obstacle) return obstacle;
    }
    this.seen.set(file, 'done');
    this.skipped.push({ file, hash: entry.version.hash, facts });
    return undefined;
  }

  private entryOf(file: string): Entry | undefined {
    try {
      // Hundreds of files wait in each test file. One that is used is looked at again then.
      return this.sandbox.run.recent(file);
    } catch {
      return undefined;
    }
  }

  /** Its top-level statements have to be counted as run. */
  private isCovered({ plan, version }: Entry): boolean {
    const { collectCoverage, coverageProvider } = this.sandbox.coverageOptions;
    if (collectCoverage && coverageProvider === 'v8') return !isPackageFile(version.path);
    return plan.settings.instrument || plan.settings.injectCoverage;
  }
}
