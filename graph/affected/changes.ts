// Compares one project's recorded inputs with the disk.
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { optionsOf } from '../../config/options';
import type { Disk } from '../inputs/disk';
import { factsDigest } from '../inputs/facts-digest';
import { NODE_VERSION, packagesDigest } from '../inputs/installation';
import { settingsDigests } from '../inputs/settings';
import { UNSTABLE, type Input, type InputOf } from '../storage/record';
import type { Resolving } from './module-map';
import { Resolution } from './resolution';

const isSame = (recorded: string, now: string): boolean => recorded === now && now !== UNSTABLE;

export class Changes {
  private readonly settingsOf: (folder: string) => string;
  private readonly resolution: Resolution | undefined;

  constructor(
    private readonly config: Config.ProjectConfig,
    private readonly globalConfig: Config.GlobalConfig,
    private readonly disk: Disk,
    jest: Resolving | undefined,
  ) {
    this.settingsOf = settingsDigests(config, disk);
    this.resolution = jest && new Resolution(config, jest, disk);
  }

  /** Why a test that rests on this input has to run, or undefined if it need not. */
  in(input: Input): string | undefined {
    const { config, globalConfig, disk } = this;
    switch (input[0]) {
      case 'module':
      case 'skipped':
        return this.inModule(input);
      case 'import':
        return this.resolution ? this.resolution.changeIn(input) : 'uses Haste modules';
      case 'entry':
      case 'file':
      case 'folder':
        return isSame(input[2], disk.digest(input[0], disk.absolute(input[1])))
          ? undefined
          : this.describe(input[1]);
      case 'tool':
        return isSame(input[2], disk.hash(disk.absolute(input[1]))) ? undefined : this.describe(input[1]);
      case 'node':
        return input[1] === NODE_VERSION ? undefined : `last ran on Node ${input[1]}`;
      case 'packages':
        return isSame(input[1], packagesDigest(config, globalConfig, disk))
          ? undefined
          : 'installed packages changed';
      case 'cwd':
        return input[1] === disk.relative(config.cwd) ? undefined : 'last ran from another folder';
      case 'blind-spot':
        return input[1];
      case 'static':
        return "last ran without jest-slipstream's runtime";
      case 'setup':
      case 'not-skipped':
        return undefined;
    }
  }

  private describe(name: string): string {
    return `${name} ${this.disk.typeOf(this.disk.absolute(name)) === 'missing' ? 'is gone' : 'changed'}`;
  }

  private inModule([, name, hash, settings, facts]: InputOf<'module' | 'skipped'>): string | undefined {
    const file = this.disk.absolute(name);
    if (!isSame(hash, this.disk.hash(file)) && !this.readsTheSame(file, hash, facts))
      return this.describe(name);
    return isSame(settings, this.settingsOf(path.dirname(file)))
      ? undefined
      : 'a tsconfig, package.json or Babel config changed';
  }

  /** The runtime hashes text, which differs from the bytes where there is a BOM or invalid UTF-8. */
  private readsTheSame(file: string, hash: string, facts: string | undefined): boolean {
    const text = this.disk.text(file);
    if (text === undefined) return false;
    if (contentHash(text) === hash || contentHash(text.replace(/^\uFEFF/, '')) === hash) return true;
    return Boolean(facts) && this.factsOf(file, text) === facts;
  }

  private factsOf(file: string, text: string): string | undefined {
    const { analyze } =
      require('../../transformer/facts/analyze') as typeof import('../../transformer/facts/analyze');
    const { settingsFor } =
      require('../../transformer/settings') as typeof import('../../transformer/settings');
    try {
      const facts = analyze({ path: file, text }, settingsFor(file, this.config));
      return factsDigest(facts, optionsOf(this.config).lazyBarrels);
    } catch {
      // The module no longer parses.
      return undefined;
    }
  }
}
