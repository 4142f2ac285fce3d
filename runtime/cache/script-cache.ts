// Each module's script and V8's bytecode for it, as one value in the disk cache.
import { isAscii } from 'node:buffer';
import { cachedDataVersionTag } from 'node:v8';
import type { PackStore } from '../../system/pack-store';
import type { CompiledModule, Script } from './compiled-module';

/** A value is two uint32, the lengths of this header and of the text, then the header, the text and the bytecode. */
interface Header {
  /** What the script was made from. */
  origin: string;
  /** V8's version and flags, or none if there is no bytecode. */
  engine?: number;
  description: Script['description'];
}

const LENGTHS = 8;

export class ScriptCache {
  private unsaved: Array<{ key: string; origin: string; compiled: CompiledModule }> = [];
  private readonly engine = cachedDataVersionTag();

  constructor(private readonly store: PackStore) {}

  get(key: string, origin: string): Script | undefined {
    const value = this.store.get(key);
    if (!value) return undefined;
    const textStart = LENGTHS + value.readUInt32LE(0);
    const header = JSON.parse(value.toString('utf8', LENGTHS, textStart)) as Header;
    if (header.origin !== origin) return undefined;
    const text = value.subarray(textStart, textStart + value.readUInt32LE(4));
    return {
      description: header.description,
      text: text.toString(isAscii(text) ? 'latin1' : 'utf8'),
      bytecode: header.engine === this.engine ? value.subarray(textStart + text.length) : undefined,
    };
  }

  /** The module is saved once it has run, as V8 compiles each function at its first call. */
  add(key: string, origin: string, compiled: CompiledModule): void {
    this.unsaved.push({ key, origin, compiled });
  }

  save(): void {
    for (const { key, origin, compiled } of this.unsaved.splice(0)) {
      const bytecode = compiled.bytecode();
      const header: Header = { origin, engine: bytecode && this.engine, description: compiled.source };
      const parts = [JSON.stringify(header), compiled.text].map((part) => Buffer.from(part));
      const lengths = Buffer.alloc(LENGTHS);
      parts.forEach((part, at) => lengths.writeUInt32LE(part.length, at * 4));
      this.store.set(key, Buffer.concat([lengths, ...parts, ...(bytecode ? [bytecode] : [])]));
    }
  }
}
