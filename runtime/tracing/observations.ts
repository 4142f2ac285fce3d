import type { Facts } from '../../transformer/contract';
import type { SkippedModule } from '../loader/tracer';
import type { Observation } from './trace';

type Numbers = Map<string, number[]>;

function bucket<Value>(map: Map<string, Value>, key: string, create: () => Value): Value {
  let value = map.get(key);
  if (!value) map.set(key, (value = create()));
  return value;
}

const newList = (): number[] => [];
const newNumbers = (): Numbers => new Map();

/** Gives each distinct observation of a run a number, so that a test file only has to tick it. */
export class Observations {
  readonly name = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  readonly all: Observation[] = [];
  /** How many of them the reporter has. */
  handedOver = 0;
  private readonly modules: Numbers = new Map();
  private readonly skips: Numbers = new Map();
  private readonly bySkippedModule = new WeakMap<SkippedModule, number[]>();
  private readonly consultations: Numbers = new Map();
  private readonly refusals: Numbers = new Map();
  private readonly imports = new Map<string, Numbers>();

  module(path: string, hash: string): number {
    const known = bucket(this.modules, path, newList);
    for (const id of known) if (this.all[id]![2] === hash) return id;
    return this.add(known, ['module', path, hash]);
  }

  skippedWithImports(module: SkippedModule): number[] {
    let ids = this.bySkippedModule.get(module);
    if (!ids) {
      const { file, hash, facts, links } = module;
      const imports = links.flatMap(({ path }, index) =>
        path ? this.import(file, facts.imports[index]!, path, false) : [],
      );
      this.bySkippedModule.set(module, (ids = [this.skipped(file, hash, facts), ...imports]));
    }
    return ids;
  }

  private skipped(path: string, hash: string, facts: Facts): number {
    const known = bucket(this.skips, path, newList);
    for (const id of known) if (this.all[id]![2] === hash) return id;
    return this.add(known, ['skipped', path, hash, facts]);
  }

  consulted(path: string, state: string): number {
    const known = bucket(this.consultations, path, newList);
    for (const id of known) if (this.all[id]![2] === state) return id;
    return this.add(known, ['consulted', path, state]);
  }

  notSkipped(path: string, culprit: string, line: number | null, reason: string): number {
    const known = bucket(this.refusals, path, newList);
    for (const id of known) if (this.all[id]![2] === culprit && this.all[id]![3] === line) return id;
    return this.add(known, ['not-skipped', path, culprit, line, reason]);
  }

  import(from: string, specifier: string, path: string | null, mocked: boolean): number {
    const known = bucket(bucket(this.imports, from, newNumbers), specifier, newList);
    for (const id of known) if (this.all[id]![3] === path && this.all[id]![4] === mocked) return id;
    return this.add(known, ['import', from, specifier, path, mocked]);
  }

  /** The number here of an observation from another list. */
  adopt(observation: Observation): number {
    switch (observation[0]) {
      case 'module':
        return this.module(observation[1], observation[2]);
      case 'skipped':
        return this.skipped(observation[1], observation[2], observation[3]);
      case 'consulted':
        return this.consulted(observation[1], observation[2]);
      case 'not-skipped':
        return this.notSkipped(observation[1], observation[2], observation[3], observation[4]);
      case 'import':
        return this.import(observation[1], observation[2], observation[3], observation[4]);
    }
  }

  private add(known: number[], observation: Observation): number {
    known.push(this.all.length);
    return this.all.push(observation) - 1;
  }
}
