// From a module's origin to a compiled script, by way of the disk cache.
import fs from 'node:fs';
import type { Config } from '@jest/types';
import { requireFromJest } from '../../config/jest-packages';
import { contentHash } from '../../system/content-hash';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { withInputStates } from '../../transformer/cache-key';
import { HOST, type Source } from '../../transformer/contract';
import { areCurrent } from '../../transformer/declarations/inputs';
import { diskState } from '../interception/disk-writes';
import { candidateCode, compileSource } from './candidate-code';
import { CompiledModule, toScript } from './compiled-module';
import type { DiskCache } from './disk-cache';
import { matchesHash, settingsOf, type Origin } from './origin';
import { ScriptCache } from './script-cache';

function sourceMapOf(origin: Origin): string {
  const { file, plan, theirMap } = origin;
  const source = origin.source();
  if (!matchesHash(origin, source)) throw new Error(`${file} has changed since it was compiled.`);
  const map = compileSource(source, settingsOf(plan)).map!();
  if (plan.route !== 'foreign') return map;
  const remap: (lastToFirst: string[], loader: () => null) => object = require('@jridgewell/remapping');
  const ours = JSON.stringify({ ...(JSON.parse(map) as object), sources: [file] });
  return remap(
    [ours, ...(theirMap && fs.existsSync(theirMap) ? [fs.readFileSync(theirMap, 'utf8')] : [])],
    () => null,
  ).toString();
}

export class ModuleCompiler {
  readonly scripts: ScriptCache;
  private readonly parameters: string[];
  /** Tells apart the scripts of configs that have other parameters. */
  private readonly prefix: string;

  constructor(
    config: Config.ProjectConfig,
    private readonly disk: DiskCache,
  ) {
    this.scripts = new ScriptCache(disk.store);
    const injected = [...(config.injectGlobals ? ['jest'] : []), ...config.sandboxInjectedGlobals];
    this.parameters = ['module', 'exports', 'require', '__dirname', '__filename', HOST, ...injected];
    this.prefix = `script(${injected.join()})`;
  }

  compile(origin: Origin): CompiledModule {
    const { file, plan, hash } = origin;
    const key = `${this.prefix} ${plan.key} ${file}`;
    const script = this.scripts.get(key, hash);
    if (script && areCurrent(script.description.inputs, diskState())) {
      const cached = new CompiledModule(file, script, this.parameters, mapWriter(origin, this.disk));
      if (cached.lacksBytecode) this.scripts.add(key, hash, cached);
      return cached;
    }
    const source = origin.source();
    const compiled = this.generate(origin, source, key);
    if (matchesHash(origin, source)) this.scripts.add(key, hash, compiled);
    return compiled;
  }

  private generate(origin: Origin, source: Source, key: string): CompiledModule {
    const { file, plan, hash, theirMap } = origin;
    let refusal: unknown;
    for (const { hasOwnMap, ...code } of candidateCode(source, plan, settingsOf(plan))) {
      const mapPath = hasOwnMap
        ? this.disk.pathOf(`${withInputStates(contentHash(key + hash), code.inputs)}.map`)
        : theirMap;
      try {
        return new CompiledModule(
          file,
          toScript({ ...code, mapPath }, this.parameters),
          this.parameters,
          mapWriter(origin, this.disk),
        );
      } catch (error) {
        refusal = error;
      }
    }
    throw requireFromJest<typeof import('@jest/transform')>('@jest/transform').handlePotentialSyntaxError(
      refusal as Error,
    );
  }
}

/** Few modules ever show in a stack trace, so a map is made when it is asked for. */
function mapWriter(origin: Origin, disk: DiskCache): (path: string) => boolean {
  return (path) => {
    try {
      if (path !== origin.theirMap)
        withRealBuiltIns(() => disk.ensureJsonFile(path, () => sourceMapOf(origin)));
      return true;
    } catch {
      // The disk may be hidden, as by mock-fs. An error here would take the place of the stack trace.
      return false;
    }
  };
}
