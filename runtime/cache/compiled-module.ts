import { url as inspectorUrl } from 'node:inspector';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { FileCoverageData } from 'istanbul-lib-coverage';
import { readFileSync } from 'node:fs';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { DYNAMIC_IMPORT, type ModuleRecord } from '../../transformer/contract';
import { HAS_NATIVE_ESM } from '../../transformer/settings';
import type { Input } from '../../transformer/declarations/inputs';
import type { MarkedModule } from '../../transformer/functions/marks';
import { importFromNativeCode } from './native-import';
import type { CodeCache } from './code-cache';

export type ModuleFunction = (this: unknown, ...args: unknown[]) => void;

/** A source map that may not be on disk until `write` is called. */
export interface SourceMapFile {
  path: string;
  write(): void;
}

export interface Code {
  code: string;
  isEsm: boolean;
  map?: SourceMapFile;
  coverage?: FileCoverageData;
  record?: ModuleRecord;
  marked?: MarkedModule;
  /** The other files whose declarations shaped the code. */
  inputs?: Input[];
  /** The text that `map` points into. */
  original?: string;
}

const MENTIONS_JEST = /\bjest\b/;

/** A module's code, compiled once and ready to be bound to any number of sandboxes. */
export class CompiledModule {
  /** Building a `jest` object costs more than running most modules. */
  readonly usesJest: boolean;
  readonly callsImport: boolean;
  readonly script: vm.Script;

  /** Throws V8's SyntaxError if the code does not parse. */
  constructor(
    readonly file: string,
    readonly source: Code,
    private readonly parameters: string[],
    codeCache: CodeCache,
  ) {
    this.usesJest = MENTIONS_JEST.test(source.code);
    this.callsImport = source.code.includes(DYNAMIC_IMPORT);
    // The wrapper has a line of its own, numbered 0, so that lines and columns stay as they are.
    const link = source.map ? `\n//# sourceMappingURL=${pathToFileURL(source.map.path)}` : '';
    this.script = codeCache.compile(`(function(${parameters.join()}){\n${source.code}\n})${link}`, {
      ...this.origin(),
      lineOffset: -1,
    });
  }

  bind(context: vm.Context): ModuleFunction {
    return this.script.runInContext(context) as ModuleFunction;
  }

  /** For debuggers and V8 coverage, which count from the start of the script and so allow no wrapper. */
  bindUnwrapped(context: vm.Context): ModuleFunction {
    const { code, map } = this.source;
    map?.write();
    const inline =
      map && isDebugging()
        ? `\n//# sourceMappingURL=data:application/json;base64,${withRealBuiltIns(() => readFileSync(map.path, 'base64'))}`
        : '';
    return vm.compileFunction(code + inline, this.parameters, {
      ...this.origin(),
      parsingContext: context,
    }) as ModuleFunction;
  }

  private origin(): { filename: string } {
    const { file } = this;
    const importModuleDynamically = (specifier: string): Promise<vm.Module> =>
      importFromNativeCode(file, specifier);
    // Without the flag Node refuses the callback's answer, and giving one has a cost.
    return { filename: file, ...(HAS_NATIVE_ESM && { importModuleDynamically }) };
  }
}

export function isDebugging(): boolean {
  return process.features.inspector && inspectorUrl() !== undefined;
}
