// Whether an import would still lead where it led.
import path from 'node:path';
import type { Config } from '@jest/types';
import { packageAt } from '../../config/installed-package';
import { chooseTsconfig, type TsconfigChoice } from '../../config/tsconfig';
import type { Disk } from '../inputs/disk';
import { manualMockFor } from '../inputs/manual-mocks';
import { tsconfigChoiceOf } from '../inputs/settings';
import { ROOT_PREFIX, type InputOf } from '../storage/record';
import { firstPlaces } from './first-place';
import type { Resolving } from './module-map';
import { onlyCandidates } from './only-candidate';

/** The record does not say which of these the environment used, but it has the manifests that they read. */
function conditionSets({ testEnvironmentOptions }: Config.ProjectConfig): string[][] {
  const custom = testEnvironmentOptions.customExportConditions as string[] | undefined;
  const environments = [...(custom ? [custom] : []), ['node', 'node-addons'], ['browser']];
  return ['require', 'import'].flatMap((kind) => environments.map((names) => [kind, 'default', ...names]));
}

export class Resolution {
  private readonly firstPlace: ReturnType<typeof firstPlaces>;
  private readonly onlyCandidate: ReturnType<typeof onlyCandidates>;
  private readonly tsconfig: TsconfigChoice;
  private readonly conditions: string[][];

  constructor(
    config: Config.ProjectConfig,
    private readonly jest: Resolving,
    private readonly disk: Disk,
  ) {
    this.firstPlace = firstPlaces(config);
    this.onlyCandidate = onlyCandidates(config, disk);
    this.tsconfig = tsconfigChoiceOf(config);
    this.conditions = conditionSets(config);
  }

  changeIn([, importer, recorded, to, recordedMock, mocked]: InputOf<'import'>): string | undefined {
    const { disk } = this;
    const from = disk.absolute(importer);
    const specifier = recorded.startsWith(ROOT_PREFIX)
      ? disk.absolute(recorded.slice(ROOT_PREFIX.length))
      : recorded;
    const target = to ? disk.absolute(to) : undefined;
    const mock = manualMockFor({ specifier, target, mocked: mocked !== '' }, this.jest.moduleMap, disk);
    if ((mock ? disk.relative(mock) : '') !== recordedMock)
      return `the manual mock for '${recorded}' changed`;
    if ((mock && mock === target) || this.isObviously(from, specifier, target)) return undefined;
    if (!target && this.jest.resolver.isCoreModule(specifier)) return undefined;

    const now = this.resolve(from, specifier, this.conditions[0]!);
    if (now === target) return undefined;
    // Tried only for a hit: under other conditions, a miss may say nothing of this environment.
    if (target && this.conditions.some((conditions) => this.leadsTo(target, from, specifier, conditions)))
      return undefined;
    if (now) return `'${recorded}' now leads to ${disk.relative(now)}`;
    return `${to} is gone`;
  }

  private isObviously(from: string, specifier: string, target: string | undefined): boolean {
    const place = target && this.firstPlace(path.dirname(from), specifier);
    return place !== undefined && this.onlyCandidate(place) === target;
  }

  /** In a package with `exports`, only its manifest picks the file, whatever the conditions were. */
  private leadsTo(target: string, from: string, specifier: string, conditions: string[]): boolean {
    const now = this.resolve(from, specifier, conditions);
    if (now === target) return true;
    const folder = packageAt(target)?.folder;
    if (!now || !folder || specifier.startsWith('.') || folder !== packageAt(now)?.folder) return false;
    return /"exports"\s*:/.test(this.disk.text(path.join(folder, 'package.json')) ?? '');
  }

  private resolve(from: string, specifier: string, conditions: string[]): string | undefined {
    const { resolver } = this.jest;
    chooseTsconfig(this.tsconfig);
    try {
      const mapped = resolver.resolveStubModuleName(from, specifier, { conditions });
      return (
        mapped ??
        resolver.resolveModuleFromDirIfExists(path.dirname(from), specifier, { conditions }) ??
        undefined
      );
    } catch {
      return undefined;
    }
  }
}
