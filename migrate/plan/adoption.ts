// The changes that bring our parts into a config, and the options that go with them.
import { OPTIONS_KEY, type SlipstreamOptions } from '../../config/options';
import { GRAPH_REPORTER, WATCH_PLUGINS } from '../../config/parts';
import type { ConfigUnit } from '../project/config-unit';
import { hasOtherPreset, OUR_PRESET, OUR_TRANSFORMER, scopesOf } from './compilers';
import type { Change, Plan } from './plan';
import { checksTypes, chosenTsconfig, excusesErrors, tsJestEntries } from './ts-jest';

export interface ChosenOption {
  name: keyof SlipstreamOptions;
  value: unknown;
  reason: string;
}

/** What a plan can decline of the preset itself, should a test depend on its absence. */
export const FEATURES = ['environment', 'resolver', 'lazyBarrels', 'fastStyles', 'affectedBy'];

const NEEDED = 'verdicts change without this';

export function chosenOptions(unit: ConfigUnit, plan: Plan): ChosenOption[] {
  if (!unit.hasTests) return [];
  const options: ChosenOption[] = [];
  const replaced = tsJestEntries(unit).filter((entry) => scopesOf(entry, plan) !== 'all');
  const tsconfig = chosenTsconfig(unit);
  if (tsconfig) options.push({ name: 'tsconfig', value: tsconfig, reason: 'ts-jest was given this one' });
  if (!plan.skipsTypecheck && replaced.some((entry) => checksTypes(entry, unit))) {
    const excused = replaced.some((entry) => excusesErrors(entry, unit))
      ? ', now with no code or file excused'
      : '';
    const reason = `type errors failed the run under ts-jest, and still do${excused}`;
    options.push({ name: 'typecheck', value: true, reason });
  }
  for (const name of ['lazyBarrels', 'fastStyles'] as const) {
    if (plan.declined.includes(name)) options.push({ name, value: false, reason: NEEDED });
  }
  options.push(
    plan.declined.includes('affectedBy')
      ? { name: 'affectedBy', value: 'module', reason: NEEDED }
      : {
          name: 'affectedBy',
          value: 'function',
          reason: '`slipstream affected` reruns only the tests that ran an edited function',
        },
  );
  const given = (unit.exported.globals?.[OPTIONS_KEY] ?? {}) as object;
  return options.filter(({ name }) => !(name in given));
}

export function environmentChanges(unit: ConfigUnit, plan: Plan): Change[] {
  const { testEnvironment } = unit.exported;
  const path = ['testEnvironment'];
  if (hasOtherPreset(unit) || unit.usesOurRuntime) return [];
  if (plan.declined.includes('environment')) {
    const reason = "verdicts change under the preset's environment";
    return testEnvironment || !unit.hasTests ? [] : [{ action: 'set', path, value: 'node', reason }];
  }
  const isStock = testEnvironment === 'node' || testEnvironment === 'jest-environment-node';
  const reason = 'the preset has a Node environment of its own';
  return isStock ? [{ action: 'remove', path, reason, optional: 'environment' }] : [];
}

/** Our resolver finds more than Jest's, so a test file that failed for want of a module would pass. */
export function resolverChanges({ hasResolver, hasTests }: ConfigUnit, plan: Plan): Change[] {
  if (hasResolver || !hasTests || !plan.declined.includes('resolver')) return [];
  const reason =
    "Jest's own stays, as verdicts change under ours. Delete this to have tsconfig's aliases resolved";
  return [{ action: 'set', path: ['resolver'], value: '', reason }];
}

function partsBesideOtherPreset(unit: ConfigUnit): Change[] {
  const reason = `${unit.exported.preset} stays the preset, so our parts are named one by one`;
  const changes: Change[] = [
    { action: 'set', path: ['runtime'], value: 'jest-slipstream/runtime', reason },
    { action: 'append', path: ['setupFilesAfterEnv'], value: 'jest-slipstream/setup', reason },
  ];
  if (unit.transforms.length === 0) {
    changes.push({ action: 'set', path: ['transform', '\\.[cm]?[jt]sx?$'], value: OUR_TRANSFORMER, reason });
  }
  return changes;
}

/** A config's own list replaces the preset's. */
function globalParts(unit: ConfigUnit): Change[] {
  const { exported, reporters, watchPlugins } = unit;
  const changes: Change[] = [];
  if ((exported.reporters || hasOtherPreset(unit)) && !reporters?.some(([file]) => file === GRAPH_REPORTER)) {
    const change = { path: ['reporters'], reason: 'our reporter keeps the record of what each test loads' };
    const ours = 'jest-slipstream/reporters/graph';
    changes.push(
      exported.reporters
        ? { ...change, action: 'append', value: ours }
        : { ...change, action: 'set', value: ['default', ours] },
    );
  }
  const isUnset = hasOtherPreset(unit) && watchPlugins.length === 0;
  if ((exported.watchPlugins || isUnset) && !watchPlugins.includes(WATCH_PLUGINS.graph)) {
    const reason = 'our plugin adds the graph to watch mode';
    changes.push({
      action: 'append',
      path: ['watchPlugins'],
      value: 'jest-slipstream/watch-plugins/graph',
      reason,
    });
  }
  return changes;
}

export function optionChanges(unit: ConfigUnit, plan: Plan): Change[] {
  return chosenOptions(unit, plan).map(({ name, value, reason }): Change => ({
    action: 'set',
    path: ['globals', OPTIONS_KEY, name],
    value,
    reason,
  }));
}

/** What `withSlipstream` would do, as keys of the config. */
export function adoption(unit: ConfigUnit): Change[] {
  if (unit.usesOurRuntime) return [];
  const reason = `brings the compiler, the resolver and the runtime${unit.exported.preset ? `, in place of ${unit.exported.preset}` : ''}`;
  const parts: Change[] = hasOtherPreset(unit)
    ? partsBesideOtherPreset(unit)
    : [{ action: 'set', path: ['preset'], value: OUR_PRESET, reason }];
  return [...parts, ...(unit.isTopLevel ? globalParts(unit) : [])];
}
