// What a module's script and facts are made from: its file, or what another transformer makes of that.
import { readFileSync } from 'node:fs';
import type { ScriptTransformer, ShouldInstrumentOptions, TransformResult } from '@jest/transform';
import { contentHash } from '../../system/content-hash';
import type { FileVersion } from '../../system/file-version';
import { withRealBuiltIns } from '../../system/real-built-ins';
import type { Settings, Source } from '../../transformer/contract';
import type { CompilePlan } from './compile-plan';

export interface Origin {
  file: string;
  plan: CompilePlan;
  hash: string;
  /** Called only if what is wanted is not in the cache. */
  source(): Source;
  /** Another transformer's map, if the source is its output. */
  theirMap?: string;
}

/** A file, with its text if that has been read. */
export interface PlannedFile {
  version: FileVersion;
  plan: CompilePlan;
  text: string | undefined;
}

/** Counters and types are the business of whoever compiles the file as it was written. */
export function settingsOf({ route, settings }: CompilePlan): Settings {
  if (route !== 'foreign' && route !== 'wasm') return settings;
  return { ...settings, compilerOptions: undefined, instrument: false, injectCoverage: false, marks: false };
}

/** The text is read later than the hash is taken, and what an edited text gives must not be kept under that hash. */
export function matchesHash({ plan, hash }: Origin, { text }: Source): boolean {
  return ['foreign', 'asset', 'wasm'].includes(plan.route) || contentHash(text) === hash;
}

function ownOrigin({ version: { path, hash }, plan, text }: PlannedFile): Origin {
  return { file: path, plan, hash, source: () => ({ path, text: text ?? readFileSync(path, 'utf8') }) };
}

function outputOrigin({ file, plan }: Origin, { code, sourceMapPath }: TransformResult): Origin {
  return {
    file,
    plan,
    hash: contentHash(code) + sourceMapPath,
    source: () => ({ path: `${file}.js`, text: code }),
    theirMap: sourceMapPath ?? undefined,
  };
}

export class Origins {
  constructor(
    private readonly transformer: ScriptTransformer,
    private readonly coverage: ShouldInstrumentOptions,
  ) {}

  /** Throws what another transformer throws. */
  of(planned: PlannedFile): Origin {
    const own = ownOrigin(planned);
    if (own.plan.route !== 'foreign') return own;
    const text = own.source().text.replace(/^#!.*/, '');
    return outputOrigin(own, this.transformer.transformSource(own.file, text, this.optionsFor(own.plan)));
  }

  /** For transformers that have only `processAsync`, which Jest allows for native ES modules. */
  async ofAsync(planned: PlannedFile): Promise<Origin> {
    const own = ownOrigin(planned);
    const output = await withRealBuiltIns(() =>
      this.transformer.transformSourceAsync(own.file, own.source().text, this.optionsFor(own.plan)),
    );
    return withRealBuiltIns(() => outputOrigin(own, output));
  }

  private optionsFor({
    acceptsEsm,
    settings,
  }: CompilePlan): Parameters<ScriptTransformer['transformSource']>[2] {
    const options = {
      ...this.coverage,
      isInternalModule: false,
      instrument: settings.instrument,
      supportsDynamicImport: true,
      supportsExportNamespaceFrom: acceptsEsm,
      supportsStaticESM: acceptsEsm,
      supportsTopLevelAwait: acceptsEsm,
    };
    return options;
  }
}
