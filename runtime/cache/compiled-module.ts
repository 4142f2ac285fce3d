import { readFileSync } from 'node:fs';
import { url as inspectorUrl } from 'node:inspector';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { FileCoverageData } from 'istanbul-lib-coverage';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { DYNAMIC_IMPORT, type ModuleRecord } from '../../transformer/contract';
import type { Input } from '../../transformer/declarations/inputs';
import type { MarkedModule } from '../../transformer/functions/marks';
import { HAS_NATIVE_ESM } from '../../transformer/settings';
import { importFromNativeCode } from './native-import';

type ModuleFunction = (this: unknown, ...args: unknown[]) => void;

/** A source map that may not be on disk until `write` is called. */
export interface SourceMapFile {
  path: string;
  write(): void;
}

/** The body of a module's function, and what the loader must know to run it. All of it is JSON. */
export interface Code {
  code: string;
  isEsm: boolean;
  mapPath?: string;
  coverage?: FileCoverageData;
  record?: ModuleRecord;
  marked?: MarkedModule;
  /** The other files whose declarations shaped the code. */
  inputs?: Input[];
}

/** Code as V8 gets it, inside a function. */
export interface Script {
  text: string;
  bytecode?: Buffer;
  description: Omit<Code, 'code'> & {
    /** Building a `jest` object costs more than running most modules. */
    usesJest: boolean;
    callsImport: boolean;
  };
}

const WRAPPER_END = '\n})';

/** The wrapper has a line of its own, numbered 0, so that lines and columns stay as they are. */
export function toScript({ code, ...rest }: Code, parameters: string[]): Script {
  const link = rest.mapPath ? `\n//# sourceMappingURL=${pathToFileURL(rest.mapPath)}` : '';
  return {
    text: `(function(${parameters.join()}){\n${code}${WRAPPER_END}${link}`,
    description: { ...rest, usesJest: /\bjest\b/.test(code), callsImport: code.includes(DYNAMIC_IMPORT) },
  };
}

/** A module's code, compiled once and ready to be bound to any number of sandboxes. */
export class CompiledModule {
  readonly text: string;
  readonly source: Script['description'];
  readonly map: SourceMapFile | undefined;
  /** The disk cache could give the next process bytecode, and has none that V8 takes. */
  readonly lacksBytecode: boolean;
  private readonly script: vm.Script;

  /** Throws V8's SyntaxError if the code does not parse. */
  constructor(
    private readonly file: string,
    { text, bytecode, description }: Script,
    private readonly parameters: string[],
    writeMap: (path: string) => boolean,
  ) {
    this.text = text;
    this.source = description;
    const { mapPath } = description;
    let isWritten = false;
    const write = (): void => void (isWritten ||= writeMap(mapPath!));
    this.map = mapPath === undefined ? undefined : { path: mapPath, write };
    // A script that is made from bytecode loses its `import()` callback.
    const cachedData = HAS_NATIVE_ESM ? undefined : bytecode;
    this.script = new vm.Script(text, { ...this.origin(), lineOffset: -1, cachedData });
    this.lacksBytecode = !HAS_NATIVE_ESM && this.script.cachedDataRejected !== false;
  }

  get code(): string {
    return this.text.slice(this.text.indexOf('\n') + 1, this.text.lastIndexOf(WRAPPER_END));
  }

  bytecode(): Buffer | undefined {
    return HAS_NATIVE_ESM ? undefined : this.script.createCachedData();
  }

  bind(context: vm.Context): ModuleFunction {
    return this.script.runInContext(context) as ModuleFunction;
  }

  /** For debuggers and V8 coverage, which count from the start of the script and so allow no wrapper. */
  bindUnwrapped(context: vm.Context): ModuleFunction {
    const { code, map } = this;
    map?.write();
    const data = map && isDebugging() && withRealBuiltIns(() => readFileSync(map.path, 'base64'));
    const inline = data ? `\n//# sourceMappingURL=data:application/json;base64,${data}` : '';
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
