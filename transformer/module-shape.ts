import type { Facts, Settings } from './contract';
import { dialectOf, hasNodeScope } from './dialect';
import { moduleRecord } from './module-syntax/module-record';
import { planModule } from './module-syntax/plan';
import { runnable, type Parsed } from './parse';
import { sourceError } from './source-error';

export type ModuleShape = Omit<Facts, 'effect'>;

/** What the hosted code for a file loads and exports. Plain `require` calls are not looked at. */
export function moduleShape(written: Parsed, settings: Settings): ModuleShape {
  const parsed = runnable(written);
  const plan = planModule(parsed, dialectOf(parsed, settings), settings);
  const { declared, topLevelAwait, badPattern } = plan.scan;
  if (badPattern) throw sourceError(parsed.source, badPattern.start, 'Invalid regular expression');
  const reachesExports =
    !hasNodeScope(settings) &&
    ['module', 'exports'].some((name) => plan.used.has(name) && !declared.has(name));
  const stars = plan.requests.filter(({ form }) => form === 'star');
  // An object lists keys that are integers first.
  const keys = Object.keys(Object.fromEntries(plan.exportNames.map((name) => [name, true])));
  return {
    isEsm: plan.isEsm,
    imports: [...new Set([...plan.jsxImports, ...plan.requests.map(({ specifier }) => specifier)])],
    starExports: [...new Set(stars.map(({ specifier }) => specifier))],
    exports: plan.isEsm && !reachesExports ? keys : undefined,
    awaits: topLevelAwait !== undefined,
    ...(settings.rules === 'native' && { record: moduleRecord(parsed, plan) }),
  };
}
