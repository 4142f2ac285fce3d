// What lazy barrels need to know of each file. It is worked out once in a run, and read in every sandbox.
import { isPackageFile } from '../../config/paths';
import type { Facts } from '../../transformer/contract';
import { areCurrent, type Input } from '../../transformer/declarations/inputs';
import { quietPeriod } from '../modules/disk-activity';
import type { Entry } from '../modules/module-cache';
import { traceInputs } from '../modules/trace-inputs';
import type { Sandbox } from '../sandbox';
import type { SkippedModule } from '../trace/contract';
import type { Link } from './links';

export interface Obstacle {
  file: string;
  line?: number;
  reason: string;
}

export interface Outline extends SkippedModule {
  /** Why the file can never wait, whatever it imports. */
  obstacle: Obstacle | undefined;
  /** It looks at an import as it loads, so in a cycle it matters which module starts. */
  isOrderSensitive: boolean;
  /** It is known to have no effects, where others are only vouched for. */
  isProven: boolean;
  /** Where each of `facts.imports` leads, as far as any walk has got. */
  links: Link[];
  /** The other files whose declarations shaped `facts`. */
  inputs: Input[] | undefined;
  checkedDuring: number;
  /** The last walks that entered it and that left it. */
  enteredBy: number;
  leftBy: number;
}

const NOTHING: Facts = {
  isEsm: false,
  imports: [],
  starExports: [],
  exports: undefined,
  awaits: false,
  effect: undefined,
};

/** Its top-level statements have to be counted as run. */
function isCovered({ coverageOptions }: Sandbox, { plan, version }: Entry): boolean {
  const { collectCoverage, coverageProvider } = coverageOptions;
  if (collectCoverage && coverageProvider === 'v8') return !isPackageFile(version.path);
  return plan.settings.instrument || plan.settings.injectCoverage;
}

function examine(sandbox: Sandbox, entry: Entry): Facts | Omit<Obstacle, 'file'> {
  const { route, isTrusted } = entry.plan;
  if (route === 'foreign') return { reason: 'is compiled by another transformer' };
  if (route === 'wasm') return { reason: 'is WebAssembly' };
  if (isCovered(sandbox, entry)) return { reason: 'counts towards coverage' };
  const facts = route === 'asset' ? NOTHING : sandbox.run.factsOf(entry);
  if (!facts) return { reason: 'does not parse' };
  if (facts.awaits) return { reason: 'uses top-level await' };
  return facts.effect && !isTrusted ? facts.effect : facts;
}

function draw(sandbox: Sandbox, file: string, entry: Entry | undefined): Outline {
  const found = entry ? examine(sandbox, entry) : { reason: 'cannot be read' };
  const facts = 'reason' in found ? NOTHING : found;
  return {
    file,
    hash: entry?.version.hash ?? '',
    facts,
    obstacle: 'reason' in found ? { file, ...found } : undefined,
    isOrderSensitive:
      facts.effect !== undefined || facts.starExports.length > 0 || entry?.plan.route === 'plain',
    isProven: entry?.plan.isTrusted === false && facts.exports !== undefined,
    links: [],
    inputs: entry?.analysis?.inputs,
    checkedDuring: NaN,
    enteredBy: 0,
    leftBy: 0,
  };
}

function recentEntry({ run }: Sandbox, file: string): Entry | undefined {
  try {
    return run.recent(file);
  } catch {
    return undefined;
  }
}

/** Hundreds of files wait in each test file, so the disk is asked only if a test may have changed it. */
function currentOutline(sandbox: Sandbox, file: string): Outline {
  const { outlines } = sandbox.links;
  let outline = outlines.get(file);
  if (outline?.checkedDuring === quietPeriod()) return outline;
  const entry = recentEntry(sandbox, file);
  if (!outline || outline.hash !== entry?.version.hash || !areCurrent(outline.inputs, quietPeriod()))
    outlines.set(file, (outline = draw(sandbox, file, entry)));
  outline.checkedDuring = quietPeriod();
  return outline;
}

export function outlineOf(sandbox: Sandbox, file: string): Outline {
  const outline = currentOutline(sandbox, file);
  if (outline.inputs) traceInputs(sandbox.tracer, outline.inputs, () => true);
  return outline;
}
