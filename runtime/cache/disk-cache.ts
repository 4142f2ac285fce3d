import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { FileVersion, type Stamp } from '../../system/file-version';
import { PackStore } from '../../system/pack-store';
import { toolchainId } from '../../transformer/cache-key';

/** A store keeps its files open, so each run of watch mode closes the last one's. */
const stores = new Map<string, PackStore>();

/** One project's part of Jest's cache folder, where `--clearCache` removes it. Processes may share it. */
export class DiskCache {
  readonly store: PackStore;
  private readonly mayRead: boolean;

  constructor(config: Pick<Config.ProjectConfig, 'cache' | 'cacheDirectory' | 'rootDir' | 'id'>) {
    const name = contentHash(toolchainId() + config.rootDir).slice(0, 16);
    const folder = path.join(config.cacheDirectory, 'slipstream', name);
    stores.get(folder + config.id)?.close();
    stores.set(folder + config.id, (this.store = new PackStore(folder, config.cache)));
    this.mayRead = config.cache;
  }

  getJson<Value>(key: string): Value | undefined {
    const stored = this.store.get(key);
    return stored && (JSON.parse(stored.toString()) as Value);
  }

  setJson(key: string, value: unknown): void {
    this.store.set(key, Buffer.from(JSON.stringify(value)));
  }

  /** The file as it is now. A file that still has the stamp that an earlier run saw is not read. */
  versionOf(file: string): { version: FileVersion; content?: Buffer } {
    const [hash, stamp] = this.getJson<[string, Stamp]>(`version ${file}`) ?? [];
    const known = stamp && FileVersion.fromStamp(file, hash!, stamp);
    const found = known?.isCurrent() ? { version: known } : FileVersion.read(file);
    const now = found.version.stamp;
    if (now && (found.version !== known || now.some((part, at) => part !== stamp![at])))
      this.setJson(`version ${file}`, [found.version.hash, now]);
    return found;
  }

  /** The path of a file of its own, for what Jest or Node reads itself. */
  pathOf(name: string): string {
    return this.store.folder + path.sep + name;
  }

  ensureJsonFile(file: string, make: () => string): void {
    try {
      if (this.mayRead && JSON.parse(fs.readFileSync(file, 'utf8'))) return;
    } catch {
      // The file is absent or cut short.
    }
    this.writePlain(path.basename(file), make());
  }

  writePlain(name: string, content: string | Buffer): void {
    const temporary = this.pathOf(`${name}.${process.pid}.${threadId}`);
    try {
      fs.mkdirSync(this.store.folder, { recursive: true });
      fs.writeFileSync(temporary, content);
      fs.renameSync(temporary, this.pathOf(name));
    } catch {
      // A cache that cannot be written only costs time.
    }
  }
}
