import fs from 'node:fs';
import type { Config } from '@jest/types';
import { asImport } from '../../resolver/other-conditions';
import { attempt } from '../../system/attempt';
import { getOrInsert } from '../../system/get-or-insert';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { HAS_NATIVE_ESM } from '../../transformer/settings';
import { diskState, isDiskChanging } from '../interception/disk-writes';
import type { Internals } from '../jest/internals';
import type { JestResolver } from '../jest/stock-runtime';
import type { Planner } from './compile-plan';
import type { DiskCache } from './disk-cache';
import { allowsShortcuts, ResolutionShortcuts } from './resolution-shortcuts';

/** Where a specifier leads when nothing mocks it. */
export type ResolvedImport =
  /** A file of code, which we can load without Jest's help. */
  | { kind: 'code'; path: string }
  /** JSON or a native addon. */
  | { kind: 'data'; path: string }
  /** Jest has a rule of its own for this name: its globals, its `expect`, or a manual mock at the root. */
  | { kind: 'special'; path?: string }
  | { kind: 'built-in' | 'missing'; path?: undefined };

/** By importer, then by specifier. */
type Table = Map<string, Map<string, ResolvedImport>>;

interface Parts {
  config: Config.ProjectConfig;
  run: { planner: Planner; disk: DiskCache };
  /** The environment's export conditions. */
  conditions: string[];
  internals: Pick<Internals, 'resolve' | 'rootMock' | 'esmConditions' | 'cjsConditions'>;
  resolver: JestResolver;
}

const JEST_OWN = new Set(['@jest/globals', '@jest/expect', 'expect']);
const BUILT_IN: ResolvedImport = { kind: 'built-in' };
const MISSING: ResolvedImport = { kind: 'missing' };
const SPECIAL: ResolvedImport = { kind: 'special' };
const tablesByRun = new WeakMap<object, Map<string, ResolutionCache['tables']>>();
const shortcutsByDiskState = new WeakMap<object, WeakMap<Table, ResolutionShortcuts>>();
const newMap = (): Map<string, never> => new Map<string, never>();

function hasAsyncHook({ resolver, config: { resolver: hook } }: Parts): boolean {
  if (resolver.hasDistinctAsyncResolver)
    return resolver.hasDistinctAsyncResolver() || !resolver.canResolveSync();
  const exports = (hook ? require(hook) : {}) as { async?: unknown; default?: { async?: unknown } };
  return typeof (exports.async ?? exports.default?.async) === 'function';
}

/** Resolves each import once per run, where Jest does most of that work again for every test file. */
export class ResolutionCache {
  /** The same object for all the test files of a run that have the same export conditions. */
  readonly tables: { required: Table; imported: Table };
  /** The project's resolver has an `async` hook, which Jest uses for a native `import`. */
  readonly isAsync: boolean;
  private readonly hasShortcuts: boolean;

  constructor(private readonly parts: Parts) {
    const byConditions = getOrInsert(tablesByRun, parts.run, newMap);
    this.tables = getOrInsert(byConditions, parts.conditions.join(), () => ({
      required: new Map(),
      imported: new Map(),
    }));
    this.hasShortcuts = allowsShortcuts(parts.config, parts.resolver);
    this.isAsync = HAS_NATIVE_ESM && hasAsyncHook(parts);
  }

  /** Where `require` leads, or an `import` that is native. By default, an import is native if the importer is. */
  get(from: string, specifier: string, isNative = this.parts.run.planner.isNativeEsm(from)): ResolvedImport {
    const known = getOrInsert(isNative ? this.tables.imported : this.tables.required, from, newMap);
    let resolved = known.get(specifier);
    if (!resolved) {
      resolved = withRealBuiltIns(() => this.resolve(from, specifier, isNative));
      // A test may yet write a file that is missing.
      if (resolved !== MISSING) known.set(specifier, resolved);
    }
    return resolved;
  }

  /** Asks the resolver's `async` hook, so that `get` has the answer. */
  async prefetch(from: string, specifier: string): Promise<void> {
    const { internals, resolver } = this.parts;
    const known = getOrInsert(this.tables.imported, from, newMap);
    if (known.has(specifier) || JEST_OWN.has(specifier) || resolver.isCoreModule(specifier)) return;
    const options = { conditions: internals.esmConditions };
    const path = await resolver.resolveModuleAsync(from, specifier, options).catch(() => undefined);
    const resolved = withRealBuiltIns(() => this.classify(path, specifier));
    if (resolved !== MISSING) known.set(specifier, resolved);
  }

  /** Jest's own answer, or its own error for a miss. */
  resolveOrThrow(from: string, specifier: string, isNative: boolean): string {
    const { internals, resolver } = this.parts;
    return isNative
      ? resolver.resolveModule(from, specifier, { conditions: internals.esmConditions })
      : internals.resolve(from, specifier);
  }

  /** Whether `import` in Node would lead to another file than `require` does. */
  hasEsmBuild(from: string, specifier: string): boolean {
    const conditions = asImport(['node', 'default', ...this.parts.conditions]);
    const path = attempt(() => this.parts.resolver.resolveModule(from, specifier, { conditions }));
    return path !== undefined && path !== this.get(from, specifier).path;
  }

  private resolve(from: string, specifier: string, isNative: boolean): ResolvedImport {
    const { internals, resolver } = this.parts;
    if (typeof specifier !== 'string' || specifier === '' || JEST_OWN.has(specifier)) return SPECIAL;
    try {
      if (resolver.isCoreModule(specifier)) return BUILT_IN;
      const askJest = (): string | undefined => attempt(() => this.resolveOrThrow(from, specifier, isNative));
      const shortcuts = this.shortcutsFor(isNative);
      const path = shortcuts ? shortcuts.find(from, specifier, askJest) : askJest();
      // Jest 29 gives the target of a `moduleNameMapper` entry as a manual mock too.
      const mock = !isNative && internals.rootMock(from, specifier);
      return mock && mock !== path ? { kind: 'special', path: path ?? mock } : this.classify(path, specifier);
    } catch {
      return MISSING;
    }
  }

  private shortcutsFor(isNative: boolean): ResolutionShortcuts | undefined {
    if (!this.hasShortcuts || isDiskChanging()) return undefined;
    const { config, internals, resolver, run } = this.parts;
    const conditions = isNative ? internals.esmConditions : internals.cjsConditions;
    const byTable = getOrInsert(
      shortcutsByDiskState,
      diskState(),
      () => new WeakMap<Table, ResolutionShortcuts>(),
    );
    return getOrInsert(
      byTable,
      this.tables[isNative ? 'imported' : 'required'],
      () => new ResolutionShortcuts(config, resolver, run.disk, conditions),
    );
  }

  private classify(path: string | undefined, specifier: string): ResolvedImport {
    // Jest 30 resolves './a.js?b' to a path with the query still on it.
    if (path === undefined || (/[?#]/.test(specifier.slice(1)) && !fs.existsSync(path))) return MISSING;
    // `moduleNameMapper` can lead to a built-in.
    if (this.parts.resolver.isCoreModule(path)) return SPECIAL;
    return { kind: /\.(?:json|node)$/.test(path) ? 'data' : 'code', path };
  }
}
