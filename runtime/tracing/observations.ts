import { getOrInsert } from '../../system/get-or-insert';
import type { SkippedModule } from '../loader/tracer';
import type { FlaggedModule } from './function-use';
import type { Observation } from './trace';

type Numbers = Map<string, number[]>;

const newList = (): number[] => [];
const newNumbers = (): Numbers => new Map();

/** Gives each distinct observation of a run a number, so that a test file only has to tick it. */
export class Observations {
  readonly name = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  readonly all: Observation[] = [];
  /** How many of them the reporter has. */
  handedOver = 0;
  private readonly modules: Numbers = new Map();
  private readonly bySkippedModule = new WeakMap<SkippedModule, number[]>();
  private readonly imports = new Map<string, Numbers>();
  private readonly functions = new WeakMap<FlaggedModule, number[]>();
  private readonly others = new Map<string, number>();
  private packageCount = 0;

  module(path: string, hash: string, skeleton: string): number {
    const known = getOrInsert(this.modules, path, newList);
    for (const id of known) if (this.all[id]![2] === hash && this.all[id]![3] === skeleton) return id;
    return this.add(known, ['module', path, hash, skeleton]);
  }

  function(module: FlaggedModule, index: number): number {
    const ids = getOrInsert(this.functions, module, newList);
    return (ids[index] ??=
      this.all.push(['function', module.path, module.hash, ...module.functions[index]!]) - 1);
  }

  skippedWithImports(module: SkippedModule): number[] {
    let ids = this.bySkippedModule.get(module);
    if (!ids) {
      const { file, hash, facts, links } = module;
      const imports = links.flatMap(({ path }, index) =>
        path ? this.import(file, facts.imports[index]!, path, false) : [],
      );
      this.bySkippedModule.set(module, (ids = [this.number(['skipped', file, hash, facts]), ...imports]));
    }
    return ids;
  }

  import(from: string, specifier: string, path: string | null, mocked: boolean): number {
    const known = getOrInsert(getOrInsert(this.imports, from, newNumbers), specifier, newList);
    for (const id of known) if (this.all[id]![3] === path && this.all[id]![4] === mocked) return id;
    return this.add(known, ['import', from, specifier, path, mocked]);
  }

  /** `folders` only ever grows. */
  outsideSandbox(folders: ReadonlySet<string>): void {
    for (const folder of [...folders].slice(this.packageCount)) this.all.push(['outside-sandbox', folder]);
    this.packageCount = folders.size;
  }

  /** The number of any observation, also of one from another list. */
  number(observation: Observation): number {
    if (observation[0] === 'module') return this.module(observation[1], observation[2], observation[3]);
    if (observation[0] === 'import')
      return this.import(observation[1], observation[2], observation[3], observation[4]);
    // A skipped module's facts follow from its hash.
    return getOrInsert(this.others, observation.join('\0'), () => this.all.push(observation) - 1);
  }

  private add(known: number[], observation: Observation): number {
    known.push(this.all.length);
    return this.all.push(observation) - 1;
  }
}
