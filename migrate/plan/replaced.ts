// The settings, other than compilers, whose work the preset does.
import path from 'node:path';
import { TRANSFORMER } from '../../config/parts';
import { tsconfigFor } from '../../config/tsconfig';
import { compilerPackage } from '../../config/without-compilers';
import type { ConfigUnit, KeyPath } from '../project/config-unit';
import { compilersOf, hasOtherPreset, keepsFiles } from './compilers';
import { copiesTsconfig, dropsJsExtension, isStub, matchesOnlyAssets, sampleFor } from './mappers';
import type { Change, Plan } from './plan';
import { chosenTsconfig, tsJestEntries } from './ts-jest';

const TS_RESOLVER = /^(?:ts-jest-resolver|jest-ts-webcompat-resolver)$/;
const SCRIPTS = ['js', 'mjs', 'jsx', 'ts', 'tsx', 'vue', 'svelte'].map((extension) => `/a.${extension}`);

const removal = (at: KeyPath, reason: string): Change => ({
  action: 'remove',
  path: at,
  reason,
  optional: at.join(' '),
});

function resolution(unit: ConfigUnit): Change[] {
  const { exported, rootDir } = unit;
  if (hasOtherPreset(unit) || (exported.resolver && !TS_RESOLVER.test(exported.resolver))) return [];
  const changes = exported.resolver
    ? [removal(['resolver'], "the preset's resolver finds TypeScript files")]
    : [];
  const tsconfig = tsconfigFor(path.join(rootDir, 'any.ts'), { rootDir, tsconfig: chosenTsconfig(unit) });
  const staying: RegExp[] = [];
  // The first mapper that matches wins, so one that shields specifiers from a later one has to stay.
  for (const [pattern, target] of Object.entries(exported.moduleNameMapper ?? {}).reverse()) {
    const isShield = (sample: string): boolean => staying.some((later) => later.test(sample));
    const at = ['moduleNameMapper', pattern];
    if (dropsJsExtension(pattern, target) && !isShield('./a.js')) {
      changes.unshift(removal(at, 'a .js specifier finds its TypeScript file'));
    } else if (
      tsconfig &&
      copiesTsconfig(pattern, target, tsconfig, rootDir) &&
      !isShield(sampleFor(pattern)!)
    ) {
      changes.unshift(removal(at, `the resolver reads this alias from ${path.basename(tsconfig.path)}`));
    } else staying.push(new RegExp(pattern));
  }
  return changes;
}

function stubs({ exported, rootDir }: ConfigUnit): Change[] {
  return (['moduleNameMapper', 'transform'] as const).flatMap((key) =>
    Object.entries(exported[key] ?? {})
      .filter(
        ([pattern, target]) =>
          matchesOnlyAssets(pattern) && typeof target === 'string' && isStub(target, rootDir),
      )
      .map(([pattern]) => removal([key, pattern], 'stand-ins for styles and media are built in')),
  );
}

function esModules(unit: ConfigUnit, plan: Plan): Change[] {
  const { transformIgnorePatterns, extensionsToTreatAsEsm } = unit.exported;
  const kept = compilersOf(unit).filter((entry) => keepsFiles(entry, plan));
  const keepsPackages =
    kept.length > 0 && (plan.scopes === 'all' || plan.scopes.some(({ kind }) => kind !== 'file'));
  const hasFrameworkCompiler = unit.transforms.some(
    ({ file, pattern }) =>
      file !== TRANSFORMER &&
      !compilerPackage(file) &&
      SCRIPTS.some((name) => new RegExp(pattern).test(name)),
  );
  if (hasFrameworkCompiler || hasOtherPreset(unit)) return [];
  const changes: Change[] = [];
  const isAboutPackages = (pattern: string): boolean =>
    /node_modules|\.pnp/.test(pattern) || matchesOnlyAssets(pattern);
  if (transformIgnorePatterns?.every(isAboutPackages) && !keepsPackages) {
    changes.push(removal(['transformIgnorePatterns'], 'ES modules in packages load as they are'));
  }
  if (extensionsToTreatAsEsm && kept.length === 0) {
    changes.push(removal(['extensionsToTreatAsEsm'], 'ES modules need no setting'));
  }
  return changes;
}

function leftovers(unit: ConfigUnit, plan: Plan): Change[] {
  const { globals, transform } = unit.exported;
  const changes: Change[] = [];
  const isGone = tsJestEntries(unit).every((entry) => !keepsFiles(entry, plan));
  // jest-preset-angular reads these options too.
  if (globals?.['ts-jest'] && isGone && !hasOtherPreset(unit)) {
    changes.push(removal(['globals', 'ts-jest'], 'ts-jest no longer runs'));
  }
  if (transform && Object.keys(transform).length === 0) {
    changes.push(removal(['transform'], 'the preset keeps Babel out'));
  }
  return changes;
}

/** Our stand-ins give other values than a project's, so its own go only if every test is there to object. */
export function replacedSettings(
  unit: ConfigUnit,
  plan: Plan,
  { isNarrowed }: { isNarrowed: boolean },
): Change[] {
  const losesStubs = !isNarrowed && !hasOtherPreset(unit);
  return [
    ...resolution(unit),
    ...(losesStubs ? stubs(unit) : []),
    ...esModules(unit, plan),
    ...leftovers(unit, plan),
  ];
}
