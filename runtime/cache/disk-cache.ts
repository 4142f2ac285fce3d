import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';

const HASH_LENGTH = 40;

/** Each entry starts a new line, whatever a killed process left before it. */
const logLine = (text: string): string => `\n${contentHash(text)}${text}`;

/** Results by key, inside Jest's cache folder, where `--clearCache` removes them. Processes may share it. */
export class DiskCache {
  private readonly directory: string;
  private readonly mayRead: boolean;

  constructor(config: Pick<Config.ProjectConfig, 'cache' | 'cacheDirectory'>) {
    this.directory = path.join(config.cacheDirectory, 'slipstream');
    this.mayRead = config.cache;
  }

  pathOf(key: string): string {
    return this.directory + path.sep + key;
  }

  /** What was written under the key, unless it has been damaged since. */
  read(key: string): Buffer | undefined {
    const file = this.pathOf(key);
    if (!this.mayRead || !existsSync(file)) return undefined;
    try {
      const stored = readFileSync(file);
      const content = stored.subarray(HASH_LENGTH);
      return stored.toString('latin1', 0, HASH_LENGTH) === contentHash(key + contentHash(content))
        ? content
        : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, content: Buffer): void {
    this.writePlain(key, Buffer.concat([Buffer.from(contentHash(key + contentHash(content))), content]));
  }

  /** The JSON value under the key, made and stored if it is not there or no longer holds. */
  remember<Value>(key: string, make: () => Value, holds: (value: Value) => boolean = () => true): Value {
    const stored = this.read(key);
    const known = stored && (JSON.parse(stored.toString()) as Value);
    if (stored && holds(known!)) return known!;
    const value = make();
    this.write(key, Buffer.from(JSON.stringify(value)));
    return value;
  }

  /** For files that Jest reads itself, and which therefore carry no checksum. */
  ensureJsonFile(key: string, make: () => string): void {
    try {
      if (this.mayRead && JSON.parse(readFileSync(this.pathOf(key), 'utf8'))) return;
    } catch {
      // Absent or cut short.
    }
    this.writePlain(key, make());
  }

  /** The lines of a log that are whole. */
  readLog(key: string): string[] {
    try {
      const lines = this.mayRead ? readFileSync(this.pathOf(key), 'utf8').split('\n') : [];
      return lines.flatMap((line) => {
        const text = line.slice(HASH_LENGTH);
        return line.startsWith(contentHash(text)) ? text : [];
      });
    } catch {
      return [];
    }
  }

  appendToLog(key: string, text: string): void {
    this.tryWriting(() => appendFileSync(this.pathOf(key), logLine(text)));
  }

  replaceLog(key: string, text: string): void {
    this.writePlain(key, logLine(text));
  }

  writePlain(key: string, content: string | Buffer): void {
    const temporary = this.pathOf(`${key}.${process.pid}.${threadId}`);
    this.tryWriting(() => {
      writeFileSync(temporary, content);
      renameSync(temporary, this.pathOf(key));
    });
  }

  private tryWriting(write: () => void): void {
    try {
      try {
        write();
      } catch {
        mkdirSync(this.directory, { recursive: true });
        write();
      }
    } catch {
      // A cache that cannot be written only costs time.
    }
  }
}
