import { existsSync } from 'node:fs';
import { withRealBuiltIns } from '../../config/real-built-ins';
import type { Internals } from '../internals/contract';
import type { JestResolver } from '../internals/stock-runtime';
import type { Outline } from './outlines';

/** Where a specifier leads when nothing mocks it. */
export type Link =
  /** A file of code, which we can load without Jest's help. */
  | { kind: 'code'; path: string }
  /** JSON or a native addon. */
  | { kind: 'data'; path: string }
  | { kind: 'built-in'; path?: undefined }
  /** Jest has a rule of its own for this name: its globals, its `expect`, or a manual mock at the root. */
  | { kind: 'special'; path?: string }
  | { kind: 'missing'; path?: undefined };

/** By importer, then by specifier. */
type ByImporter = Map<string, Map<string, Link>>;

interface Table {
  required: ByImporter;
  /** Under the export conditions of a native `import`. */
  imported: ByImporter;
  outlines: Map<string, Outline>;
}

/** By export conditions. */
export type LinkTables = Map<string, Table>;

const exists = existsSync;
const JEST_OWN = new Set(['@jest/globals', '@jest/expect', 'expect']);
const BUILT_IN: Link = { kind: 'built-in' };
const MISSING: Link = { kind: 'missing' };
const SPECIAL: Link = { kind: 'special' };

function linksOf(table: ByImporter, from: string): Map<string, Link> {
  let known = table.get(from);
  if (!known) table.set(from, (known = new Map()));
  return known;
}

/** Resolves each import once per run, where Jest does most of that work again for every test file. */
export class Links {
  readonly outlines: Table['outlines'];
  private readonly table: Table;

  constructor(
    tables: LinkTables,
    conditions: string[],
    private readonly internals: Internals,
    private readonly resolver: JestResolver,
    private readonly importsNatively: (file: string) => boolean,
  ) {
    const key = conditions.join();
    if (!tables.has(key)) tables.set(key, { required: new Map(), imported: new Map(), outlines: new Map() });
    this.table = tables.get(key)!;
    this.outlines = this.table.outlines;
  }

  /** Where `require` leads, or an `import` that is native. By default, it is if the importer is. */
  get(from: string, specifier: string, isNative = this.importsNatively(from)): Link {
    const known = linksOf(isNative ? this.table.imported : this.table.required, from);
    let link = known.get(specifier);
    if (!link) {
      link = withRealBuiltIns(() => this.resolve(from, specifier, isNative));
      // A test may yet write the file.
      if (link !== MISSING) known.set(specifier, link);
    }
    return link;
  }

  /** Asks a resolver's `async` hook, which Jest uses for a native `import`, so that `get` has the answer. */
  async resolveAsync(from: string, specifier: string): Promise<void> {
    const known = linksOf(this.table.imported, from);
    if (known.has(specifier) || JEST_OWN.has(specifier) || this.resolver.isCoreModule(specifier)) return;
    const options = { conditions: this.internals.esmConditions };
    const path = await this.resolver.resolveModuleAsync(from, specifier, options).catch(() => undefined);
    const link = path === undefined ? MISSING : this.linkTo(path, specifier);
    if (link !== MISSING) known.set(specifier, link);
  }

  /** Throws Jest's own error for a miss. */
  resolveNatively(from: string, specifier: string): string {
    return this.resolver.resolveModule(from, specifier, { conditions: this.internals.esmConditions });
  }

  private resolve(from: string, specifier: string, isNative: boolean): Link {
    if (typeof specifier !== 'string' || specifier === '' || JEST_OWN.has(specifier)) return SPECIAL;
    try {
      if (this.resolver.isCoreModule(specifier)) return BUILT_IN;
      if (isNative) return this.linkTo(this.resolveNatively(from, specifier), specifier);
      const mock = this.internals.rootMock(from, specifier);
      if (mock) return { kind: 'special', path: this.tryResolve(from, specifier) ?? mock };
      return this.linkTo(this.internals.resolve(from, specifier), specifier);
    } catch {
      return MISSING;
    }
  }

  private linkTo(path: string, specifier: string): Link {
    // Jest 30 resolves './a.js?b' to a path with the query still on it.
    if (/[?#]/.test(specifier.slice(1)) && !exists(path)) return MISSING;
    // `moduleNameMapper` can lead to a built-in.
    if (this.resolver.isCoreModule(path)) return SPECIAL;
    return { kind: /\.(?:json|node)$/.test(path) ? 'data' : 'code', path };
  }

  private tryResolve(from: string, specifier: string): string | undefined {
    try {
      return this.internals.resolve(from, specifier);
    } catch {
      return undefined;
    }
  }
}
