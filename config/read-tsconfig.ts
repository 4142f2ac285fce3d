import fs from 'node:fs';
import path from 'node:path';
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigJson } from 'get-tsconfig';
import { FileVersion } from '../system/file-version';
import { warnOnce } from './warn';

/** With `extends` applied, the options that others imply filled in, and names in lower case. */
export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Tsconfig {
  path: string;
  compilerOptions: CompilerOptions;
  /** Every file that was read to build it: itself, its bases, and the package.json files on the way. */
  inputs: string[];
  /** The tsconfig files that it references and that exist. */
  references: string[];
  /** The tsconfig only lists references. */
  isEmpty: boolean;
  includes(file: string): boolean;
  /** Whether one of `inputs` is no longer as it was read. */
  hasChanged(): boolean;
  /** The absolute paths that `paths` or `baseUrl` offer for a bare specifier. */
  matchPaths(specifier: string): string[];
}

const READ_KEY = /^readFileSync:(.*):utf8$/s;
const jsonc = (): typeof import('jsonc-parser') => require('jsonc-parser');

/** get-tsconfig reads a broken file as if it ended at the fault. */
function assertParses(file: string, text: string): void {
  try {
    JSON.parse(text);
    return;
  } catch {
    // Comments and trailing commas are allowed, so this proves nothing yet.
  }
  const errors: import('jsonc-parser').ParseError[] = [];
  jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (!errors[0]) return;
  const lines = text.slice(0, errors[0].offset).split('\n');
  const fault = jsonc()
    .printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&');
  throw new Error(
    `Cannot parse ${file}:${lines.length}:${lines.at(-1)!.length + 1}: ${fault.toLowerCase()}.\n` +
      `> ${lines.length} | ${text.split(/\r?\n/)[lines.length - 1]}\n` +
      `Correct the JSON at line ${lines.length}; comments and trailing commas are fine.`,
  );
}

/** get-tsconfig's cache of `fs` calls, which is the one place to see and amend what it reads. */
class Reads extends Map<string, string> {
  /** tsc reads UTF-16, which is what PowerShell writes. */
  override get(key: string): string | undefined {
    const file = this.has(key) ? undefined : READ_KEY.exec(key)?.[1];
    if (file !== undefined) {
      const bytes = fs.readFileSync(file);
      const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
      this.set(key, new TextDecoder(encoding).decode(bytes));
    }
    return super.get(key);
  }

  files(): string[] {
    return [...this.keys()].flatMap((key) => READ_KEY.exec(key)?.[1] ?? []);
  }

  textOf(file: string): string {
    return this.get(`readFileSync:${file}:utf8`)!;
  }

  /** The file that extends a base. */
  childOf(base: string): string | undefined {
    return this.files().find((file) => this.basesOf(file).includes(base));
  }

  replaceBase(file: string, base: string, standIn: string | undefined): void {
    const bases = this.basesOf(file).flatMap((other) => (other === base ? (standIn ?? []) : other));
    const amended = { ...(jsonc().parse(this.textOf(file)) as object), extends: bases };
    this.set(`readFileSync:${file}:utf8`, JSON.stringify(amended));
  }

  private basesOf(file: string): string[] {
    return [(jsonc().parse(this.textOf(file)) as TsConfigJson | undefined)?.extends ?? []].flat();
  }
}

/** The tsconfig of the project around this one, which is the best guess at a base that is missing. */
function enclosing(file: string): string | undefined {
  for (let folder = path.dirname(file); folder !== path.dirname(folder);) {
    folder = path.dirname(folder);
    const candidate = path.join(folder, 'tsconfig.json');
    if (fs.existsSync(candidate))
      return readTsconfig(candidate).inputs.includes(file) ? undefined : candidate;
  }
  return undefined;
}

function parse(file: string, reads: Reads): TsConfigJson {
  let outcome: TsConfigJson | Error;
  try {
    outcome = parseTsconfig(file, reads);
  } catch (error) {
    outcome = new Error(String((error as Error).message));
  }
  for (const read of reads.files()) assertParses(read, reads.textOf(read));
  if (!(outcome instanceof Error)) return outcome;

  const base = /^File '(.*)' not found\.$/.exec(outcome.message)?.[1];
  const child = base && reads.childOf(base);
  if (!child) throw new Error(`Cannot read ${file}: ${outcome.message}`);
  const standIn = path.resolve(child) === file ? enclosing(file) : undefined;
  reads.replaceBase(child, base, standIn);
  const meanwhile = standIn ? `${standIn} stands in for it` : 'Its settings are left out';
  warnOnce(`${child} extends '${base}', which was not found. ${meanwhile} until you add it.`);
  return parse(file, reads);
}

function referencedFile(from: string, reference: string): string[] {
  const target = path.resolve(path.dirname(from), reference);
  const file = target.endsWith('.json') ? target : path.join(target, 'tsconfig.json');
  return fs.existsSync(file) ? [file] : [];
}

function pathsMatcher(file: string, config: TsConfigJson): Tsconfig['matchPaths'] {
  try {
    return createPathsMatcher({ path: file, config }) ?? (() => []);
  } catch (error) {
    throw new Error(`Cannot use "paths" in ${file}: ${(error as Error).message}`, { cause: error });
  }
}

export function readTsconfig(file: string): Tsconfig {
  const reads = new Reads();
  const config = parse(file, reads);
  const compilerOptions = config.compilerOptions ?? {};
  const inputs = reads.files().map((input) => path.resolve(input));
  const stamps = inputs.map((input) => FileVersion.read(input).version);
  let matchFile: ReturnType<typeof createFilesMatcher> | undefined;
  let matchPaths: Tsconfig['matchPaths'] | undefined;
  return {
    path: file,
    compilerOptions,
    inputs,
    references: (config.references ?? []).flatMap((reference) => referencedFile(file, reference.path)),
    isEmpty: config.files?.length === 0 && !config.include?.length,
    includes(candidate) {
      const withJs = { ...config, compilerOptions: { ...compilerOptions, allowJs: true } };
      matchFile ??= createFilesMatcher({ path: file, config: withJs });
      return matchFile(candidate) !== undefined;
    },
    hasChanged: () => stamps.some((stamp) => !stamp.isCurrent()),
    matchPaths: (specifier) => (matchPaths ??= pathsMatcher(file, config))(specifier),
  };
}
