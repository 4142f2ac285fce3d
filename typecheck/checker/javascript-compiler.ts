// TypeScript 5 and 6, through their API, which can check one file at a time.
import path from 'node:path';
import type * as TS from 'typescript';
import { contentHash } from '../../system/content-hash';
import type { Compiler, CompilerSetup, Program } from './compiler';
import { IGNORED_CODES, optionsWithoutTsconfig, overrides } from './options';
import { rememberedProgram } from './remembered-program';

/** Programs share what they have parsed, and in watch mode so do runs. */
const parsedFiles = new Map<string, TS.SourceFile>();

export class JavaScriptCompiler implements Compiler {
  readonly files: string[];
  readonly checksJs: boolean;
  private readonly options: TS.CompilerOptions;
  private readonly configErrors: readonly TS.Diagnostic[];

  constructor(
    private readonly ts: typeof TS,
    private readonly setup: CompilerSetup,
  ) {
    const { tsconfig, directory } = setup;
    const major = parseInt(ts.version);
    const parsed = tsconfig
      ? ts.parseJsonSourceFileConfigFileContent(
          ts.readJsonConfigFile(tsconfig, ts.sys.readFile),
          ts.sys,
          directory,
          undefined,
          tsconfig,
        )
      : ts.parseJsonConfigFileContent({ compilerOptions: optionsWithoutTsconfig(major) }, ts.sys, directory);
    const written = { ...parsed.options, module: ts.ModuleKind[parsed.options.module!] };
    const { options } = ts.convertCompilerOptionsFromJson(overrides(written, major), directory);
    this.options = Object.assign(parsed.options, options);
    // A path that is undefined would be saved as a folder, and the saved state would never fit again.
    for (const name in options) if (options[name] === undefined) delete this.options[name];
    this.configErrors = parsed.errors;
    this.files = parsed.fileNames.map((file) => path.resolve(file));
    this.checksJs = this.options.checkJs === true;
  }

  open(roots: string[], buildInfoPath: string): Program {
    const { ts, setup } = this;
    const buildInfo = buildInfoPath.replaceAll(path.sep, '/');
    const settings = [ts.version, ts.sys.getExecutingFilePath(), this.options, setup.pretty, process.cwd()];
    const key = contentHash(JSON.stringify([settings, [...IGNORED_CODES], roots]));
    const program = rememberedProgram({ buildInfo, key, system: ts.sys }, (system) =>
      this.build(roots, buildInfo, system),
    );
    return { ...program, setupErrors: this.format(this.configErrors) };
  }

  private build(roots: string[], buildInfo: string, system: TS.System): Omit<Program, 'setupErrors'> {
    const { ts } = this;
    // `configFile` is not enumerable, and mapping a package's own exports to their sources needs it.
    const options = Object.defineProperties({}, Object.getOwnPropertyDescriptors(this.options));
    Object.assign(options, { tsBuildInfoFile: buildInfo });
    const host = this.hostFor(options, system);
    const builder = ts.createIncrementalProgram({ rootNames: roots, options, host });
    // This forgets the results of every file that a change may have reached, and checks none of them.
    while (builder.getSemanticDiagnosticsOfNextAffectedFile(undefined, () => true));
    const sourceOf = (file: string): TS.SourceFile => builder.getSourceFile(file)!;
    return {
      files: new Set(builder.getSourceFiles().map(({ fileName }) => path.resolve(fileName))),
      dependenciesOf: (file) => builder.getAllDependencies(sourceOf(file)).map((name) => path.resolve(name)),
      errorsIn: (file) => {
        const syntactic = builder.getSyntacticDiagnostics(sourceOf(file));
        return this.format(syntactic.length > 0 ? syntactic : builder.getSemanticDiagnostics(sourceOf(file)));
      },
      // `emit` would write the same, but in some versions it checks every file first.
      save: () => (builder as unknown as { emitBuildInfo(): void }).emitBuildInfo(),
    };
  }

  private hostFor(options: TS.CompilerOptions, system: TS.System): TS.CompilerHost {
    const { ts } = this;
    const host = ts.createIncrementalCompilerHost(options, system);
    const { getSourceFile } = host;
    const settings = ts.version + ts.createDocumentRegistry().getKeyForCompilationSettings(options);
    // With no tsconfig, `@types` is looked for from here.
    host.getCurrentDirectory = () => this.setup.directory;
    host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
    host.getSourceFile = (file, how, ...rest) => {
      const key = [settings, typeof how === 'object' && how.impliedNodeFormat, file].join('\0');
      const known = parsedFiles.get(key);
      if (known && known.text === host.readFile(file)) return known;
      const source = getSourceFile(file, how, ...rest);
      if (source) parsedFiles.set(key, source);
      return source;
    };
    return host;
  }

  private format(diagnostics: readonly TS.Diagnostic[]): string[] {
    const { ts } = this;
    const host: TS.FormatDiagnosticsHost = {
      getCurrentDirectory: () => process.cwd(),
      getCanonicalFileName: (file) => (ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase()),
      getNewLine: () => '\n',
    };
    return ts
      .sortAndDeduplicateDiagnostics(diagnostics)
      .filter(({ category, code }) => category === ts.DiagnosticCategory.Error && !IGNORED_CODES.has(code))
      .map((error) =>
        this.setup.pretty
          ? `${ts.formatDiagnosticsWithColorAndContext([error], host)}\n`
          : ts.formatDiagnostic(error, host),
      );
  }
}
