// The rule of lazy barrels: a module may wait only if running it later cannot be told from running it now.
import type { Module, Registry } from '../internals/contract';
import type { Sandbox } from '../sandbox';
import type { Link } from './links';
import { outlineOf, type Obstacle, type Outline } from './outlines';

let walks = 0;

/** One look at a module and at all that loading it would run. It runs nothing itself. */
export class SkipWalk {
  /** What would wait, if no obstacle turned up. */
  readonly skipped: Outline[] = [];
  private readonly id = ++walks;
  private readonly mayMock: boolean;
  private inCycle: string | undefined;
  private isOrderSensitive = false;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly registry: Registry,
    private readonly waiting: ReadonlyMap<string, unknown>,
  ) {
    this.mayMock = sandbox.internals.mayMock() || !sandbox.esmMocks.isEmpty;
  }

  from(importer: string, specifier: string, link: Link): Obstacle | undefined {
    const obstacle = this.visitImport(importer, specifier, link);
    if (obstacle || this.inCycle === undefined || !this.isOrderSensitive) return obstacle;
    return { file: this.inCycle, reason: 'is in an import cycle whose order can be observed' };
  }

  private visitImport(from: string, specifier: string, link: Link): Obstacle | undefined {
    const { esmMocks, importer } = this.sandbox;
    if (this.mayMock && (importer.isMocked(from, specifier, link) || esmMocks.has(from, specifier, link))) {
      return { file: from, reason: `imports '${specifier}', which is mocked` };
    }
    if (link.kind === 'built-in') return undefined;
    if (link.kind === 'missing')
      return { file: from, reason: `imports '${specifier}', which does not resolve` };
    if (link.kind === 'special') return { file: from, reason: `imports '${specifier}', which Jest provides` };

    const loaded = this.registry.get(link.path);
    if (loaded) return this.visitLoaded(loaded);
    if (link.kind === 'data') return { file: link.path, reason: 'is data or a native addon' };
    return this.waiting.has(link.path) ? undefined : this.visitFile(outlineOf(this.sandbox, link.path));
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

  private visitFile(outline: Outline): Obstacle | undefined {
    const { file, facts, links, obstacle } = outline;
    if (obstacle) return obstacle;
    if (outline.enteredBy === this.id) {
      if (outline.leftBy !== this.id) this.inCycle = file;
      return undefined;
    }
    outline.enteredBy = this.id;
    this.isOrderSensitive ||= outline.isOrderSensitive;
    for (let index = 0; index < facts.imports.length; index++) {
      const specifier = facts.imports[index]!;
      let link = links[index];
      if (!link || link.kind === 'missing') links[index] = link = this.sandbox.links.get(file, specifier);
      const found = this.visitImport(file, specifier, link);
      if (found) return found;
    }
    outline.leftBy = this.id;
    this.skipped.push(outline);
    return undefined;
  }
}
