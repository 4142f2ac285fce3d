// Which environment variables a test file depends on.
import path from 'node:path';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { isPackageFile } from '../../config/paths';
import type { VariableReads } from '../../runtime/tracing/trace';
import { configDigest } from '../inputs/config-digest';
import type { Disk } from '../inputs/disk';
import { memoize } from '../inputs/memoize';
import { Variables } from '../inputs/variables';
import type { Input } from '../storage/record';
import { isScript } from './mentioned-files';
import type { Run } from './run';

/** Node, Babel and many packages act on these, where no test file's reads show it. */
const ALWAYS_READ = ['NODE_ENV', 'TZ'];

/** Jest sets this in each worker. */
const WORKER_ID = 'JEST_WORKER_ID';

/** What CI services set to tell one job, commit or machine from the next. */
const PER_JOB = new RegExp(
  '^(?:(?:GITHUB|RUNNER|ACTIONS|CI|GITLAB|CIRCLE|TRAVIS|BUILDKITE|BITBUCKET|CODEBUILD|DRONE|APPVEYOR|SEMAPHORE)_.*' +
    '|(?:BUILD|JOB|RUN|PIPELINE)_(?:ID|NUMBER|TAG|URL|BUILDID|BUILDNUMBER|SOURCEVERSION)' +
    '|SYSTEM_JOBID|(?:GIT_)?COMMIT(?:_SHA|_HASH)?|GIT_SHA|GIT_BRANCH|HOSTNAME)$',
);

const AFTER_ENV = /(?<=\benv\s*(?:\??\.\s*|(?:\?\.)?\[\s*['"`]))\w+/g;
const CAPITALS = /\b[A-Z][A-Z0-9_]+\b/g;

export class VariableInputs {
  private readonly disk: Disk;
  private readonly inputOf: (name: string) => Input;

  constructor(config: Config.ProjectConfig, { globalConfig, environment, disk }: Run) {
    const variables = new Variables(globalConfig, config, environment);
    // The salt is the project's own, and the same in each run, so that runs can share inputs.
    const manifest = disk.hash(path.join(config.rootDir, 'package.json'));
    const salt = contentHash(configDigest(config, globalConfig) + manifest).slice(0, 16);
    this.disk = disk;
    this.inputOf = memoize((name): Input => ['variable', name, variables.digest(name, salt)]);
  }

  /** Those that a test file read. `modules` gives the files that it ran. */
  ofTest({ byTest, bySetup, byPackages, ownWhenCopied }: VariableReads, modules: () => string[]): Input[] {
    const likely = new Set(bySetup);
    const [asked, own] = [new Set(byPackages), new Set(ownWhenCopied)];
    // Reads of a copy cannot be seen, and a package may read on the project's behalf, so the text decides.
    for (const file of asked.size > 0 || ownWhenCopied ? modules() : []) {
      const { names, mentionsEnv } = this.spelledIn(file);
      const mayReadCopy = ownWhenCopied !== undefined && mentionsEnv;
      for (const name of names) if (asked.has(name) || (mayReadCopy && !own.has(name))) likely.add(name);
    }
    return this.inputsOf(byTest, [...likely]);
  }

  /** Those that bear on every test, given the files that run outside the sandbox. */
  ofTools(files: string[]): Input[] {
    return this.inputsOf(
      ALWAYS_READ,
      files.flatMap((file) => this.spelledIn(file).read),
    );
  }

  private inputsOf(always: string[], unlessPerJob: string[]): Input[] {
    const names = [...always, ...unlessPerJob.filter((name) => !PER_JOB.test(name))];
    return names.filter((name) => name !== WORKER_ID).map(this.inputOf);
  }

  private readonly spelledIn = memoize((file) => {
    const text = isPackageFile(file) || !isScript(file) ? '' : (this.disk.text(file) ?? '');
    const mentionsEnv = /env/i.test(text);
    const afterEnv = mentionsEnv ? (text.match(AFTER_ENV) ?? []) : [];
    const destructured = mentionsEnv ? (text.match(/\{[^{}]*\}\s*=\s*process\.env\b/g) ?? []) : [];
    return {
      mentionsEnv,
      names: new Set([...afterEnv, ...(text.match(CAPITALS) ?? [])]),
      read: [...afterEnv, ...(destructured.join().match(CAPITALS) ?? [])],
    };
  });
}
