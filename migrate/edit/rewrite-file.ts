// From a plan to the new text of one config file.
import path from 'node:path';
import { isCompilerPreset } from '../../config/without-compilers';
import {
  adoption,
  chosenOptions,
  environmentChanges,
  optionChanges,
  resolverChanges,
} from '../plan/adoption';
import { compilerChanges, compilersOf, keepsFiles, scopesOf } from '../plan/compilers';
import type { Change, Plan } from '../plan/plan';
import { replacedSettings } from '../plan/replaced';
import { tsJestEntries } from '../plan/ts-jest';
import type { ConfigUnit } from '../project/config-unit';
import { CodeStyle } from './code-style';
import { ConfigEditor } from './config-editor';
import { ConfigSource } from './config-source';
import { comesFromTsJest, withoutTsJestType } from './ts-jest-code';
import { withoutUnusedCode } from './unused-code';
import { wrapConfig } from './wrap';

/** How our parts get into a file: as keys of its object, or through `withSlipstream`. */
export type Form = 'keys' | 'wrapped' | 'wrapped and cast';

export interface Rewrite {
  text: string;
  /** The changes that were made, in the order of their units. */
  changes: Change[];
}

export interface ConfigFile {
  path: string;
  text: string;
  units: ConfigUnit[];
  isNarrowed: boolean;
  form: Form;
  /** The optional changes that would uncover a setting from elsewhere. */
  unsafeChanges: string[];
  /** A compiler is still there once those that the file spells out are gone. */
  hidesCompilers: boolean;
}

/** JSON is edited as the expression that it also is. */
const JSON_PREFIX = 'export default ';

export function changesAsKeys(unit: ConfigUnit, plan: Plan, file: ConfigFile): Change[] {
  return [
    ...adoption(unit),
    ...compilerChanges(unit, plan),
    ...tidying(unit, plan, file),
    ...optionChanges(unit, plan),
  ];
}

function tidying(unit: ConfigUnit, plan: Plan, file: ConfigFile): Change[] {
  const leftOut = [...plan.declined, ...file.unsafeChanges];
  return [
    ...environmentChanges(unit, plan),
    ...resolverChanges(unit, plan),
    ...replacedSettings(unit, plan, file),
  ].filter(({ optional }) => !leftOut.includes(optional!));
}

class FileRewriter {
  readonly style: CodeStyle;
  readonly original: ConfigSource;
  source: ConfigSource;
  readonly changes: Change[] = [];

  constructor(
    private readonly file: ConfigFile,
    private readonly plan: Plan,
    code: string,
  ) {
    this.style = new CodeStyle(file.text, file.path.endsWith('.json'));
    this.source = this.original = new ConfigSource(file.path, code);
  }

  asKeys(): void {
    const isManifest = path.basename(this.file.path) === 'package.json';
    if (isManifest && !this.source.nodeAt(['jest'])) {
      const editor = new ConfigEditor(this.source, {
        style: this.style,
        at: [],
        exported: {},
        opensCalls: false,
      });
      editor.apply([{ action: 'set', path: ['jest'], value: {}, reason: '' }]);
      this.source = editor.source;
    }
    // `export default createDefaultPreset()` has no object to edit until it is spread into one.
    const whole = this.source.nodeAt([]);
    if (whole && comesFromTsJest(whole, this.source)) {
      this.source = this.source.splice(whole.start, whole.end, `{ ...${this.source.textOf(whole)} }`);
    }
    for (const unit of this.file.units)
      this.edit(unit, changesAsKeys(unit, this.plan, this.file), isManifest ? ['jest'] : []);
  }

  wrapped(): void {
    const { file, plan } = this;
    const reached = file.units.map((unit) => this.editCompilers(unit));
    for (const unit of file.units) this.edit(unit, tidying(unit, plan, file));
    const options = file.units.flatMap((unit) => chosenOptions(unit, plan));
    const except = reached.every(Boolean) && !file.hidesCompilers ? undefined : this.keptPatterns();
    const wrapping = {
      options: Object.fromEntries(options.map(({ name, value }) => [name, value])),
      except,
      isCast: file.form === 'wrapped and cast',
    };
    this.source = wrapConfig(this.source, wrapping, this.style);
    const note = (name: string, reason: string): number =>
      this.changes.push({ action: 'set', path: [name], value: true, reason });
    note('withSlipstream', 'adds our parts to the config, and keeps its own');
    if (except)
      note(
        'withoutCompilers',
        `takes files from a compiler that is set elsewhere${except.length > 0 ? ', but for those that need it' : ''}`,
      );
    for (const { name, reason } of options) note(name, reason);
  }

  /** Says whether the edit reached every compiler. If not, it only removes, and `withoutCompilers` does the rest. */
  private editCompilers(unit: ConfigUnit): boolean {
    const { preset } = unit.exported;
    const changes = compilerChanges(unit, this.plan);
    if (isCompilerPreset(preset)) {
      changes.unshift({ action: 'remove', path: ['preset'], reason: `${preset} only chose a compiler` });
    }
    const [source, count] = [this.source, this.changes.length];
    if (this.edit(unit, changes) === changes.length) return true;
    if (changes.every(({ action }) => action === 'remove')) return false;
    this.source = source;
    this.changes.length = count;
    return false;
  }

  private keptPatterns(): string[] {
    const patterns = this.file.units.flatMap((unit) =>
      compilersOf(unit).flatMap((entry) => {
        const scopes = scopesOf(entry, this.plan);
        return scopes === 'all' ? entry.pattern : scopes.map(({ pattern }) => pattern);
      }),
    );
    return [...new Set(patterns)];
  }

  private edit(unit: ConfigUnit, changes: Change[], base: string[] = []): number {
    const parts = {
      style: this.style,
      at: [...base, ...unit.at],
      exported: unit.exported,
      opensCalls: this.file.form !== 'keys',
    };
    const editor = new ConfigEditor(this.source, parts);
    const made = editor.apply(changes);
    this.source = editor.source;
    this.changes.push(...made);
    return made.length;
  }
}

export function rewriteFile(file: ConfigFile, plan: Plan): Rewrite {
  const bom = file.text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const prefix = file.path.endsWith('.json') ? JSON_PREFIX : '';
  const rewriter = new FileRewriter(file, plan, prefix + file.text.slice(bom.length));
  if (file.form === 'keys') rewriter.asKeys();
  else rewriter.wrapped();

  const { source, original, style, changes } = rewriter;
  const { text } = withoutUnusedCode(source, original, style);
  const keepsTsJest = file.units.some((unit) => tsJestEntries(unit).some((entry) => keepsFiles(entry, plan)));
  return { text: bom + (keepsTsJest ? text : withoutTsJestType(text, style)).slice(prefix.length), changes };
}
