// Turns the traces of one project into the record's inputs.
import path from 'node:path';
import type { TestContext } from '@jest/reporters';
import { optionsOf } from '../../config/options';
import { isPackageFile } from '../../config/paths';
import type { Observation } from '../../runtime/tracing/trace';
import { checksTypes, isOwnFile } from '../inputs/config-digest';
import { factsDigest } from '../inputs/facts-digest';
import type { Installation } from '../inputs/installation';
import { manualMockFor } from '../inputs/manual-mocks';
import { memoize } from '../inputs/memoize';
import { settingsDigests } from '../inputs/settings';
import { firstIn, including, renumbering, type Ranges } from '../storage/ranges';
import { ROOT_PREFIX, UNSTABLE, type Input } from '../storage/record';
import { inputsOfAccess } from './accesses';
import { extraInputs } from './extra-inputs';
import type { ObservationList, ReceivedTrace } from './inbox';
import { withImports } from './project-tools';
import { BOOT_MS, toolInput, type Run } from './run';
import { sharedInputs } from './shared-inputs';
import { typeSources } from './type-inputs';
import { VariableInputs } from './variable-inputs';

export function modulesIn({ seen, list }: ReceivedTrace): string[] {
  const modules: string[] = [];
  firstIn(seen, (number) => {
    const [kind, file] = list.observations[number]!;
    if (kind === 'module') modules.push(file);
  });
  return modules;
}

export class ProjectInputs {
  private readonly settingsOf: (folder: string) => string;
  private readonly typeSources: ((modules: string[]) => string[]) | undefined;
  private readonly extraInputs: (testPath: string) => Input[];
  private readonly variables: VariableInputs;
  /** By a module's path and hash. */
  private readonly skeletons = new Map<string, string>();
  private readonly shared: number[];
  private hasJsonMocks = false;

  constructor(
    private readonly context: TestContext,
    private readonly run: Run,
    installation: Installation,
    traces: ReceivedTrace[],
  ) {
    const { config, hasteFS } = context;
    const { disk, startedAt } = run;
    const before = { time: startedAt, had: (file: string): boolean => hasteFS.exists(file) };
    this.settingsOf = settingsDigests(config, disk, installation, before);
    this.typeSources = checksTypes(config) ? typeSources(context, disk) : undefined;
    this.extraInputs = extraInputs(config, startedAt, disk);
    this.variables = new VariableInputs(config, run);
    const loadedByNode = [...new Set(traces.flatMap(({ tools }) => tools))].flatMap(this.withImports);
    for (const { observations } of new Set(traces.map(({ list }) => list))) {
      for (const observation of observations) {
        if (observation[0] === 'outside-sandbox') loadedByNode.push(observation[1]);
        if (observation[0] === 'module' && observation[3])
          this.skeletons.set(observation[1] + observation[2], observation[3]);
      }
    }
    const parts = { installation, variables: this.variables, loadedByNode };
    this.shared = sharedInputs(context, run, parts).map((input) => run.table.add(input));
  }

  of(trace: ReceivedTrace, snapshot: { path: string; wasWritten: boolean }): Ranges {
    const { disk, table } = this.run;
    const { startedAt, blindSpot } = trace;
    const accesses = trace.accesses.filter(([, file]) => !isSnapshotPlace(file, snapshot.path));
    const inputs: Input[] = [
      ...accesses.flatMap((access) => inputsOfAccess(access, startedAt, disk)),
      ...trace.tools
        .flatMap(this.withImports)
        .map((file) => toolInput(file, trace.processStartedAt + BOOT_MS, disk)),
      ...(this.typeSources?.(modulesIn(trace)) ?? []).map((file) =>
        toolInput(file, this.run.startedAt, disk),
      ),
      ...this.variables.ofTest(trace.variables, () => modulesIn(trace)),
      ...this.extraInputs(trace.testPath),
    ];
    const snapshotIsStable = snapshot.wasWritten || !disk.changedSince(snapshot.path, startedAt);
    inputs.push([
      'file',
      disk.relative(snapshot.path),
      snapshotIsStable ? disk.digest('file', snapshot.path) : UNSTABLE,
    ]);
    // From another folder, the test may reach for other files.
    if (accesses.some(([, file]) => !isPackageFile(file)))
      inputs.push(['cwd', disk.relative(this.context.config.cwd)]);
    if (blindSpot !== undefined) inputs.push(['blind-spot', blindSpot]);
    const observed = this.renumberingOf(trace.list)(trace.seen);
    inputs.push(...this.jsonMocksIn(observed, startedAt));
    return including(observed, [...this.shared, ...inputs.map((input) => table.add(input))]);
  }

  /** Jest loads these itself, so they are not among the modules that the runtime reports. */
  private jsonMocksIn(observed: Ranges, since: number): Input[] {
    const { disk, table } = this.run;
    const mocks: Input[] = [];
    if (!this.hasJsonMocks) return mocks;
    firstIn(observed, (position) => {
      const input = table.inputs[position]!;
      if (input[0] !== 'import' || !input[4].endsWith('.json')) return;
      mocks.push(...inputsOfAccess(['file', disk.absolute(input[4]), 'file'], since, disk));
    });
    return mocks;
  }

  /** Node's cache does not list what an ES module imports. */
  private readonly withImports = memoize((file) => withImports([file], this.context, this.run.disk));

  private readonly renumberingOf = memoize(({ observations, costs }: ObservationList) => {
    const positions = observations.map((observation, number) => {
      const input = this.inputOf(observation);
      const cost = costs.get(number);
      return input ? this.run.table.add(input, cost && Math.round(cost.micros / cost.tests)) : -1;
    });
    return renumbering(positions);
  });

  private inputOf(observation: Observation): Input | undefined {
    if (observation[0] === 'import') return this.importOf(observation);
    const { relative } = this.run.disk;
    const file = observation[1];
    if (isOwnFile(file) || observation[0] === 'outside-sandbox') return undefined;
    if (observation[0] === 'function') {
      const [kind, , hash, id, digest] = observation;
      return [kind, relative(file), hash, id, digest];
    }
    if (observation[0] === 'consulted') {
      const [, , state] = observation;
      const skeleton = this.skeletons.get(file + state);
      return skeleton ? ['declarations', relative(file), state, skeleton] : ['tool', relative(file), state];
    }
    if (observation[0] === 'not-skipped') {
      const [kind, , culprit, line, reason] = observation;
      return [kind, relative(file), relative(culprit), String(line ?? ''), reason];
    }
    const state = [relative(file), observation[2], this.settingsOf(path.dirname(file))] as const;
    if (observation[0] === 'module') return ['module', ...state, observation[3]];
    // Packages change all at once, so there is nothing to gain from their facts.
    if (isPackageFile(file)) return ['skipped', ...state, ''];
    return ['skipped', ...state, factsDigest(observation[3], optionsOf(this.context.config).lazyBarrels)];
  }

  private importOf([, from, specifier, to, mocked]: Extract<Observation, ['import', ...unknown[]]>):
    Input | undefined {
    const { disk, startedAt } = this.run;
    if (isOwnFile(to ?? from)) return undefined;
    const mock = manualMockFor({ specifier, target: to ?? undefined, mocked }, this.context.moduleMap, disk);
    if (mock?.endsWith('.json')) this.hasJsonMocks = true;
    const isNewMock = mock !== undefined && disk.changedSince(mock, startedAt);
    return [
      'import',
      disk.relative(from),
      path.isAbsolute(specifier) ? ROOT_PREFIX + disk.relative(specifier) : specifier,
      to === null ? '' : disk.relative(to),
      mock === undefined ? '' : isNewMock ? UNSTABLE : disk.relative(mock),
      mocked ? 'mocked' : '',
    ];
  }
}

/** Jest's own calls to `fs` for a snapshot file, which it may go on to write. */
function isSnapshotPlace(file: string, snapshotPath: string): boolean {
  return (
    file === snapshotPath || (file === path.dirname(snapshotPath) && path.basename(file) === '__snapshots__')
  );
}
