// V8's bytecode for large modules, kept on disk so that the next process need not parse them.
import v8 from 'node:v8';
import vm from 'node:vm';
import { contentHash } from '../../system/content-hash';
import type { DiskCache } from './disk-cache';

/** Below this, V8 compiles the code in less time than it takes to read and check a file. */
const MIN_LENGTH = 6_000;

export class CodeCache {
  private unsaved: Array<{ key: string; script: vm.Script }> = [];

  constructor(private readonly disk: DiskCache) {}

  compile(code: string, options: vm.ScriptOptions): vm.Script {
    // A script made from bytecode loses its `import()` callback.
    if (code.length < MIN_LENGTH || options.importModuleDynamically) return new vm.Script(code, options);
    // V8 itself compares only the length of the code.
    const key = contentHash(`${v8.cachedDataVersionTag()} ${options.filename} ${code}`);
    const cachedData = this.disk.read(key);
    const script = new vm.Script(code, { ...options, cachedData });
    if (!cachedData || script.cachedDataRejected) this.unsaved.push({ key, script });
    return script;
  }

  /** Saving is best done once the scripts have run: V8 compiles a function at its first call. */
  save(): void {
    for (const { key, script } of this.unsaved) this.disk.write(key, script.createCachedData());
    this.unsaved = [];
  }
}
