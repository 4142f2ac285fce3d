// Compares one project's recorded inputs with the disk.
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { packageAt } from '../../config/installed-package';
import { optionsOf } from '../../config/options';
import type { Disk } from '../inputs/disk';
import { factsDigest } from '../inputs/facts-digest';
import { functionName, splitFile } from '../inputs/function-digests';
import { filesMatching, namesDigest } from '../inputs/globs';
import { Installation, NODE_VERSION } from '../inputs/installation';
import { memoize } from '../inputs/memoize';
import { settingsDigests } from '../inputs/settings';
import { Variables } from '../inputs/variables';
import { UNSTABLE, type Input, type InputOf } from '../storage/record';
import type { Resolving } from './module-map';
import { Resolution } from './resolution';

const isSame = (recorded: string, now: string): boolean => recorded === now && now !== UNSTABLE;

export class Changes {
  private readonly settingsOf: (folder: string) => string;
  private readonly installation: Installation;
  private readonly variables: Variables;
  private readonly resolution: Resolution | undefined;

  constructor(
    private readonly config: Config.ProjectConfig,
    globalConfig: Config.GlobalConfig,
    private readonly disk: Disk,
    jest: Resolving | undefined,
  ) {
    this.installation = new Installation(config, globalConfig, disk);
    this.variables = new Variables(globalConfig, config, process.env);
    this.settingsOf = settingsDigests(config, disk, this.installation);
    this.resolution = jest && new Resolution(config, jest, disk);
  }

  /** Why a test that rests on this input has to run, or undefined if it need not. */
  in(input: Input): string | undefined {
    const { config, disk } = this;
    switch (input[0]) {
      case 'module':
      case 'skipped':
        return this.inModule(input);
      case 'function':
        return this.inFunction(input);
      case 'declarations':
        return this.keepsSkeleton(input[1], input[2], input[3]) ? undefined : this.describe(input[1]);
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
        return isSame(input[1], this.installation.outsideSandbox(input[2].split('\n').filter(Boolean)))
          ? undefined
          : 'installed packages changed';
      case 'variable':
        return this.variables.matches(input[1], input[2]) ? undefined : `the variable ${input[1]} changed`;
      case 'glob': {
        const globs = input[1].split('\n');
        const isSameList = input[2] === namesDigest(filesMatching(globs, config.rootDir, disk), disk);
        return isSameList ? undefined : `other files match ${globs.join(' ')}`;
      }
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

  private inModule([kind, name, hash, settings, part]: InputOf<'module' | 'skipped'>): string | undefined {
    const file = this.disk.absolute(name);
    const isKept =
      kind === 'module' ? this.keepsSkeleton(name, hash, part) : this.keepsFacts(file, hash, part);
    if (isKept && isSame(settings, this.settingsOf(path.dirname(file)))) return undefined;
    const installed = packageAt(file);
    if (installed) return `the package ${installed.name} changed`;
    return isKept ? 'a tsconfig, package.json or Babel config changed' : this.describe(name);
  }

  private inFunction([, name, hash, id, digest]: InputOf<'function'>): string | undefined {
    const file = this.disk.absolute(name);
    if (this.hasHash(file, hash)) return undefined;
    const found = this.split(file)?.byId.get(id);
    if (!found) return this.describe(name);
    return found.digest === digest ? undefined : `${functionName(found)} in ${name} changed`;
  }

  private keepsSkeleton(name: string, hash: string, skeleton: string): boolean {
    const file = this.disk.absolute(name);
    return this.hasHash(file, hash) || (skeleton !== '' && this.split(file)?.skeleton === skeleton);
  }

  private keepsFacts(file: string, hash: string, facts: string): boolean {
    return this.hasHash(file, hash) || (facts !== '' && this.factsOf(file) === facts);
  }

  private hasHash(file: string, hash: string): boolean {
    return isSame(hash, this.disk.hash(file)) || this.textHashes(file).includes(hash);
  }

  /** The runtime hashes text, which differs from the bytes where there is a BOM or invalid UTF-8. */
  private readonly textHashes = memoize((file) => {
    const text = this.disk.text(file);
    return text === undefined ? [] : [text, text.replace(/^\uFEFF/, '')].map(contentHash);
  });

  private readonly split = memoize((file) => {
    const split = splitFile(file, this.config, this.disk);
    return (
      split && { skeleton: split.skeleton, byId: new Map(split.functions.map((found) => [found.id, found])) }
    );
  });

  private factsOf(file: string): string | undefined {
    const text = this.disk.text(file);
    if (text === undefined) return undefined;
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
