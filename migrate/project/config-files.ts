import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { Texts } from './config-unit';

/** Latin-1 gives back every byte, so the comments of a file in an old encoding survive. */
const encodingOf = (bytes: Buffer): BufferEncoding => (isUtf8(bytes) ? 'utf8' : 'latin1');

/** The config files as they were when the command started. */
export class ConfigFiles {
  readonly texts: Texts = {};
  private readonly bytes = new Map<string, Buffer>();

  constructor(files: string[]) {
    for (const file of files) {
      const bytes = fs.readFileSync(file);
      this.bytes.set(file, bytes);
      this.texts[file] = bytes.toString(encodingOf(bytes));
    }
  }

  assertWritable(): void {
    for (const file of this.bytes.keys()) {
      try {
        fs.accessSync(file, fs.constants.W_OK);
      } catch {
        throw new Error(`${file} is read-only. Make it writable, or see the edit with --dry-run.`);
      }
    }
  }

  /** Writes all of them or none. Nothing here waits, so no signal handler runs in between. */
  write(texts: Texts): void {
    const files = Object.keys(texts);
    const edited = files.find((file) => !fs.readFileSync(file).equals(this.bytes.get(file)!));
    if (edited)
      throw new Error(`${edited} changed during the runs, so nothing was written. Run migrate again.`);
    const touched: string[] = [];
    try {
      for (const file of files) {
        touched.push(file);
        fs.writeFileSync(file, texts[file]!, encodingOf(this.bytes.get(file)!));
      }
    } catch (error) {
      for (const file of touched) fs.writeFileSync(file, this.bytes.get(file)!);
      throw error;
    }
  }
}
