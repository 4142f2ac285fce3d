// The facts of a project's modules, in one file. A barrel asks for hundreds at once, and a file for each
// would cost more to open than to use.
import { contentHash } from '../../system/content-hash';
import { FileVersion, type Stamp } from '../../system/file-version';
import { settingsKey, toolchainId } from '../../transformer/cache-key';
import type { Facts, Settings, Source } from '../../transformer/contract';
import { areCurrent, withInputs, type Input } from '../../transformer/declarations/inputs';
import type { HashedSource } from './compile-cached';
import { diskState } from '../interception/disk-writes';
import type { DiskCache } from './disk-cache';

export interface Analysis {
  /** Null for a file that does not parse. */
  facts: Facts | null;
  /** The other files whose declarations shaped the facts. */
  inputs: Input[] | undefined;
}

interface KnownFacts extends Analysis {
  hash: string;
  /** While the file has this stamp, it need not be read. */
  stamp: Stamp | undefined;
}

type Batch = Array<[key: string, known: KnownFacts]>;

const keyOf = (file: string, settings: Settings): string => `${file} ${settingsKey(settings)}`;

function analyze(source: Source, settings: Settings): Facts | null {
  const analyzer: typeof import('../../transformer/facts/analyze') = require('../../transformer/facts/analyze');
  try {
    return analyzer.analyze(source, settings);
  } catch {
    return null;
  }
}

export class FactsLog {
  private known: Map<string, KnownFacts> | undefined;
  private unsaved: Batch = [];

  constructor(
    private readonly disk: DiskCache,
    private readonly rootDir: string,
  ) {}

  /** The file's version, if it is still the one that the log has. */
  versionOf(file: string, settings: Settings): FileVersion | undefined {
    const known = this.all().get(keyOf(file, settings));
    const version = known?.stamp && FileVersion.fromStamp(file, known.hash, known.stamp);
    return version?.isCurrent() ? version : undefined;
  }

  analysisOf({ path, hash, stamp }: FileVersion, settings: Settings, read: () => HashedSource): Analysis {
    const key = keyOf(path, settings);
    let known = this.all().get(key);
    if (known?.hash !== hash || !areCurrent(known.inputs, diskState())) {
      const source = read();
      const { result, inputs } = withInputs(diskState(), () => analyze(source, settings));
      known = { hash: source.hash, stamp: undefined, facts: result, inputs };
    } else if (String(known.stamp) === String(stamp)) return known;

    if (known.hash === hash) known.stamp = stamp;
    this.all().set(key, known);
    this.unsaved.push([key, known]);
    return known;
  }

  save(): void {
    if (this.unsaved.length > 0) this.disk.appendToLog(this.name(), JSON.stringify(this.unsaved));
    this.unsaved = [];
  }

  private name(): string {
    return `${contentHash(toolchainId() + this.rootDir)}.log`;
  }

  private all(): Map<string, KnownFacts> {
    return (this.known ??= this.load());
  }

  private load(): Map<string, KnownFacts> {
    const all = this.disk.readLog(this.name()).flatMap((line) => JSON.parse(line) as Batch);
    const known = new Map(all);
    if (all.length > known.size * 2) this.disk.replaceLog(this.name(), JSON.stringify([...known]));
    return known;
  }
}
