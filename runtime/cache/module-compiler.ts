// From a file's text and its plan to a compiled script.
import fs from 'node:fs';
import type { ScriptTransformer, ShouldInstrumentOptions, TransformResult } from '@jest/transform';
import type { Config } from '@jest/types';
import { contentHash } from '../../system/content-hash';
import { requireFromJest } from '../../config/jest-packages';
import { isPackageFile } from '../../config/paths';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { compileAsset } from '../../transformer/assets';
import { HOST, type Settings } from '../../transformer/contract';
import { wasmModuleText } from '../../transformer/wasm';
import { CompiledModule, type Code } from './compiled-module';
import { CodeCache } from './code-cache';
import { compileCached, rewriteCached, type HashedSource } from './compile-cached';
import type { DiskCache } from './disk-cache';
import type { CompilePlan } from './compile-plan';

const JAVASCRIPT = /\.[cm]?js$/;
const CALLS_JEST = /\bjest\s*\.|@jest\/globals/;
const CALLS_IMPORT = /(?<![\w$.])import\s*\(/;

const withoutShebang = (text: string): string => text.replace(/^\uFEFF?#!/, '//');

export class ModuleCompiler {
  readonly codeCache: CodeCache;
  private readonly parameters: string[];

  constructor(
    private readonly config: Config.ProjectConfig,
    private readonly coverage: ShouldInstrumentOptions,
    private readonly disk: DiskCache,
  ) {
    this.codeCache = new CodeCache(disk);
    const jest = config.injectGlobals ? ['jest'] : [];
    this.parameters = [
      'module',
      'exports',
      'require',
      '__dirname',
      '__filename',
      HOST,
      ...jest,
      ...config.sandboxInjectedGlobals,
    ];
  }

  compile(source: HashedSource, plan: CompilePlan, transformer: ScriptTransformer): CompiledModule {
    const { path: file, text } = source;
    switch (plan.route) {
      case 'compile':
        return this.script(file, compileCached(this.disk, source, plan.settings));
      case 'foreign':
        return this.fromForeign(
          source,
          plan,
          transformer.transformSource(file, text.replace(/^#!.*/, ''), this.foreignOptions(plan)),
        );
      case 'plain':
        return this.fromPlain(source, plan);
      case 'asset':
        return this.script(file, { code: compileAsset(file), isEsm: false });
      case 'wasm': {
        const wrapper = wasmModuleText(fs.readFileSync(file), plan.settings);
        const asSource = { path: `${file}.js`, text: wrapper, hash: source.hash };
        const settings = { ...plan.settings, instrument: false, injectCoverage: false };
        return this.script(file, { ...compileCached(this.disk, asSource, settings), map: undefined });
      }
      case 'raw':
        return this.script(file, { code: withoutShebang(text), isEsm: false });
    }
  }

  /** For transformers that have only `processAsync`, which Jest allows for native ES modules. */
  async compileAsync(
    source: HashedSource,
    plan: CompilePlan,
    transformer: ScriptTransformer,
  ): Promise<CompiledModule> {
    const result = await transformer.transformSourceAsync(
      source.path,
      source.text,
      this.foreignOptions(plan),
    );
    return withRealBuiltIns(() => this.fromForeign(source, plan, result));
  }

  private script(file: string, code: Code): CompiledModule {
    return new CompiledModule(file, code, this.parameters, this.codeCache);
  }

  /** Tries the code as CommonJS, and calls `otherwise` if V8 does not take it. */
  private asCommonJs(file: string, code: Code, otherwise: (() => Code) | undefined): CompiledModule {
    try {
      return this.script(file, code);
    } catch (error) {
      if (otherwise) return this.script(file, otherwise());
      const { handlePotentialSyntaxError } =
        requireFromJest<typeof import('@jest/transform')>('@jest/transform');
      throw handlePotentialSyntaxError(error as Error);
    }
  }

  private fromPlain(source: HashedSource, { settings, isTrusted }: CompilePlan): CompiledModule {
    const compiled = (): Code => compileCached(this.disk, source, settings);
    // Hoisting is all that compiling would do to the CommonJS of a package that Jest transforms.
    if (settings.rules === 'project' && isPackageFile(source.path) && CALLS_JEST.test(source.text))
      return this.script(source.path, compiled());
    const code = withoutShebang(rewriteCached(this.disk, source, settings, isTrusted));
    return this.asCommonJs(
      source.path,
      { code, isEsm: false },
      JAVASCRIPT.test(source.path) ? compiled : undefined,
    );
  }

  private foreignOptions(plan: CompilePlan): Parameters<ScriptTransformer['transformSource']>[2] {
    const esm = plan.acceptsEsm;
    const options = {
      ...this.coverage,
      isInternalModule: false,
      instrument: plan.settings.instrument,
      supportsDynamicImport: true,
      supportsExportNamespaceFrom: esm,
      supportsStaticESM: esm,
      supportsTopLevelAwait: esm,
    };
    return options;
  }

  /** Another transformer may leave module syntax in its output, which ours then finishes. */
  private fromForeign(
    source: HashedSource,
    plan: CompilePlan,
    { code, sourceMapPath }: TransformResult,
  ): CompiledModule {
    const file = source.path;
    const output = { path: `${file}.js`, text: code, hash: contentHash(code) };
    const settings: Settings = {
      ...plan.settings,
      compilerOptions: undefined,
      instrument: false,
      injectCoverage: false,
    };
    const retrace = (map: string): string => {
      const remap: (lastToFirst: string[], loader: () => null) => object = require('@jridgewell/remapping');
      const ours = { ...(JSON.parse(map) as object), sources: [file] };
      const theirs =
        sourceMapPath && fs.existsSync(sourceMapPath) ? [fs.readFileSync(sourceMapPath, 'utf8')] : [];
      return remap([JSON.stringify(ours), ...theirs], () => null).toString();
    };
    const finished = (): Code => ({
      ...compileCached(this.disk, output, settings, retrace),
      original: source.text,
    });
    if (CALLS_IMPORT.test(code)) return this.script(file, finished());

    const map = sourceMapPath ? { path: sourceMapPath, write() {} } : undefined;
    return this.asCommonJs(file, { code, isEsm: false, map, original: source.text }, finished);
  }
}
