import type { Config } from '@jest/types';
import { configDigest } from '../inputs/config-digest';
import { Disk } from '../inputs/disk';
import { HashCache } from '../inputs/hash-cache';
import { firstIn } from '../storage/ranges';
import { projectName, testKey, type RunRecord, type TestEntry } from '../storage/record';
import { Changes } from './changes';
import { crawl, type Resolving } from './module-map';

interface Project {
  digest: string;
  /** The verdict on the input at a position, worked out once. */
  changeAt(position: number): string | undefined;
}

/** Says which test files need to run. A selector looks at each path once, so it serves one run. */
export class Selector {
  private readonly entries = new Map<string, TestEntry[]>();
  private readonly projects = new Map<Config.ProjectConfig, Project>();
  private hashes: HashCache | undefined;
  private disk: Disk | undefined;

  constructor(
    private readonly record: RunRecord,
    private readonly globalConfig: Config.GlobalConfig,
  ) {
    for (const entry of record.tests) {
      const key = testKey(entry);
      this.entries.set(key, [...(this.entries.get(key) ?? []), entry]);
    }
  }

  /** Undefined when the test file can be skipped. */
  reasonToRun(testPath: string, config: Config.ProjectConfig, jest?: Resolving): string | undefined {
    const disk = this.diskFor(config);
    const entries = this.entries.get(
      testKey({ project: projectName(config), path: disk.relative(testPath) }),
    );
    if (!entries) return 'new';
    const project = this.projectOf(config, disk, jest);
    const entry = entries.find((candidate) => candidate.config === project.digest);
    if (!entry) return 'the Jest config changed';
    if (entry.verdict === 'failed') return 'failed last time';
    if (entry.verdict !== 'passed') return 'ran only in part';
    return firstIn(entry.inputs, project.changeAt);
  }

  /** Makes the next check quicker. */
  saveHashes(): void {
    this.hashes?.save();
  }

  private diskFor({ cache, cacheDirectory }: Config.ProjectConfig): Disk {
    if (this.disk) return this.disk;
    const { rootDir } = this.globalConfig;
    this.hashes = cache ? new HashCache(cacheDirectory, rootDir) : undefined;
    return (this.disk = new Disk(rootDir, this.hashes));
  }

  private projectOf(config: Config.ProjectConfig, disk: Disk, jest: Resolving | undefined): Project {
    let project = this.projects.get(config);
    if (project) return project;
    const { inputs } = this.record;
    const changes = new Changes(config, this.globalConfig, disk, jest ?? crawl(config, disk));
    const reasons = new Array<string | undefined | null>(inputs.length).fill(null);
    project = {
      digest: configDigest(config, this.globalConfig),
      changeAt: (position) => {
        const known = reasons[position];
        return known === null ? (reasons[position] = changes.in(inputs[position]!)) : known;
      },
    };
    this.projects.set(config, project);
    return project;
  }
}
