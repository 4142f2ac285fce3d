// What lazy barrels need to know of each file. A summary is made once in a run, and read in every test file.
import type { ShouldInstrumentOptions } from '@jest/transform';
import { isPackageFile } from '../../config/paths';
import { getOrInsert } from '../../system/get-or-insert';
import type { Facts } from '../../transformer/contract';
import type { Input } from '../../transformer/declarations/inputs';
import type { CacheEntry, LoadCounts } from '../cache/module-cache';
import type { ModuleStore } from '../cache/module-store';
import type { ResolutionCache, ResolvedImport } from '../cache/resolution-cache';
import { diskState } from '../interception/disk-writes';
import { traceInputs, type SkippedModule, type Tracer } from '../loader/tracer';

export interface SummaryParts {
  coverage: ShouldInstrumentOptions;
  modules: ModuleStore;
  resolutions: ResolutionCache;
  tracer: Tracer;
}

export interface Obstacle {
  file: string;
  line?: number;
  reason: string;
}

export interface ModuleSummary extends SkippedModule {
  /** Why the file can never be deferred, whatever it imports. */
  obstacle: Obstacle | undefined;
  /** The module looks at an import as it loads, so in a cycle it matters which module starts. */
  isOrderSensitive: boolean;
  /** The module is known to have no effects, where others are only declared to have none. */
  isProvenPure: boolean;
  /** Where each of `facts.imports` leads, as far as any check has got. */
  links: ResolvedImport[];
  /** The other files whose declarations shaped `facts`. */
  inputs: Input[] | undefined;
  /** What to count in place of running the module, under `--coverage`. */
  loadCounts: LoadCounts | undefined;
  /** The exports for which a pure call has given a function in this worker. */
  functions: Set<string> | undefined;
  checkedAt: object | undefined;
  /** The last checks that entered the module and that left it. */
  enteredBy: number;
  leftBy: number;
}

const NO_FACTS: Facts = {
  isEsm: false,
  imports: [],
  starExports: [],
  exports: undefined,
  awaits: false,
  effect: undefined,
};
const COVERED = 'counts towards coverage';
/** The summaries of one run under one set of export conditions. */
const summariesByTables = new WeakMap<object, Map<string, ModuleSummary>>();

function examine(entry: CacheEntry, { coverage, modules }: SummaryParts): Facts | Omit<Obstacle, 'file'> {
  const { route, isTrusted, settings } = entry.plan;
  if (route === 'wasm') return { reason: 'is WebAssembly' };
  const usesV8 = coverage.collectCoverage && coverage.coverageProvider === 'v8';
  if (usesV8 ? !isPackageFile(entry.version.path) : settings.injectCoverage) return { reason: COVERED };
  if (settings.instrument && !entry.loadCounts) return { reason: COVERED };
  const facts = route === 'asset' ? NO_FACTS : modules.analyze(entry)?.facts;
  if (!facts) return { reason: route === 'foreign' ? 'does not compile' : 'does not parse' };
  if (facts.awaits) return { reason: 'uses top-level await' };
  // Only a module with no effects is sure to give the same counts at each run.
  return facts.effect && (!isTrusted || settings.instrument) ? facts.effect : facts;
}

/** CommonJS that we did not compile may look at its imports' `__esModule` as it loads. */
const isAsItIs = (entry: CacheEntry | undefined): boolean =>
  entry?.plan.route === 'plain' || entry?.plan.route === 'foreign';

function summarize(file: string, entry: CacheEntry | undefined, parts: SummaryParts): ModuleSummary {
  const found = entry ? examine(entry, parts) : { reason: 'cannot be read' };
  const facts = 'reason' in found ? NO_FACTS : found;
  return {
    file,
    hash: entry?.version.hash ?? '',
    facts,
    obstacle: 'reason' in found ? { file, ...found } : undefined,
    isOrderSensitive: facts.effect !== undefined || facts.starExports.length > 0 || isAsItIs(entry),
    isProvenPure: entry?.plan.isTrusted === false && facts.exports !== undefined,
    links: [],
    loadCounts: entry?.loadCounts,
    inputs: entry?.analysis?.inputs,
    functions: undefined,
    checkedAt: undefined,
    enteredBy: 0,
    leftBy: 0,
  };
}

function recentEntry(file: string, modules: ModuleStore): CacheEntry | undefined {
  try {
    return modules.recent(file);
  } catch {
    return undefined;
  }
}

/** Each test file defers hundreds of files, so the disk is asked only if a test may have changed it. */
export function summaryOf(file: string, parts: SummaryParts): ModuleSummary {
  const summaries = getOrInsert(
    summariesByTables,
    parts.resolutions.tables,
    () => new Map<string, ModuleSummary>(),
  );
  let summary = summaries.get(file);
  // A module's counts may have become known since.
  if (summary?.checkedAt !== diskState() || summary.obstacle?.reason === COVERED) {
    const entry = recentEntry(file, parts.modules);
    if (
      !summary ||
      summary.hash !== entry?.version.hash ||
      summary.inputs !== entry.analysis?.inputs ||
      summary.loadCounts !== entry.loadCounts
    )
      summaries.set(file, (summary = summarize(file, entry, parts)));
    summary.checkedAt = diskState();
  }
  traceInputs(parts.tracer, summary.inputs, { has: () => true });
  return summary;
}
