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

interface Table {
  /** By importer, then by specifier. */
  byImporter: Map<string, Map<string, Link>>;
  outlines: Map<string, Outline>;
}

/** By export conditions. */
export type LinkTables = Map<string, Table>;

const exists = existsSync;
const JEST_OWN = new Set(['@jest/globals', '@jest/expect', 'expect']);
const BUILT_IN: Link = { kind: 'built-in' };
const MISSING: Link = { kind: 'missing' };
const SPECIAL: Link = { kind: 'special' };

/** Resolves each import once per run, where Jest does most of that work again for every test file. */
export class Links {
  readonly outlines: Table['outlines'];
  private readonly byImporter: Table['byImporter'];

  constructor(
    tables: LinkTables,
    conditions: string[],
    private readonly internals: Internals,
    private readonly resolver: JestResolver,
  ) {
    const key = conditions.join();
    if (!tables.has(key)) tables.set(key, { byImporter: new Map(), outlines: new Map() });
    ({ byImporter: this.byImporter, outlines: this.outlines } = tables.get(key)!);
  }

  get(from: string, specifier: string): Link {
    let known = this.byImporter.get(from);
    if (!known) this.byImporter.set(from, (known = new Map()));
    let link = known.get(specifier);
    if (!link) {
      link = withRealBuiltIns(() => this.resolve(from, specifier));
      // A test may yet write the file.
      if (link !== MISSING) known.set(specifier, link);
    }
    return link;
  }

  private resolve(from: string, specifier: string): Link {
    if (typeof specifier !== 'string' || specifier === '' || JEST_OWN.has(specifier)) return SPECIAL;
    try {
      if (this.resolver.isCoreModule(specifier)) return BUILT_IN;
      const mock = this.internals.rootMock(from, specifier);
      if (mock) return { kind: 'special', path: this.tryResolve(from, specifier) ?? mock };
      const path = this.internals.resolve(from, specifier);
      // Jest 30 resolves './a.js?b' to a path with the query still on it.
      if (/[?#]/.test(specifier.slice(1)) && !exists(path)) return MISSING;
      // `moduleNameMapper` can lead to a built-in.
      if (this.resolver.isCoreModule(path)) return SPECIAL;
      return { kind: /\.(?:json|node)$/.test(path) ? 'data' : 'code', path };
    } catch {
      return MISSING;
    }
  }

  private tryResolve(from: string, specifier: string): string | undefined {
    try {
      return this.internals.resolve(from, specifier);
    } catch {
      return undefined;
    }
  }
}
