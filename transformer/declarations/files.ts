// The disk as one question sees it. Each file is parsed at most once in a worker, until it changes.
import { realpathSync } from 'node:fs';
import { parse } from '../parse';
import { isDeclarationFile } from './ambient-files';
import { bindFile } from './bind';
import {
  currentDiskState,
  DIRECTORY,
  MISSING,
  readText,
  stateOf,
  type PathState,
  type DiskState,
} from './inputs';
import { Scope } from './scope';

const PLAIN_VALUE =
  /^export (?:declare )?(?:(?:const|let|var|enum|(?:abstract )?class|(?:async )?function) ([\w$]+)|(default) (?:class|function)\b)/gm;
const REFERENCE = /^\uFEFF?\/\/\/\s*<reference\s+(path|types)\s*=\s*["'](.+?)["']/gm;
const MODULE_SYNTAX = /^(?:export|import)\b/m;
const CONST_ENUM = /\bconst\s+enum\b/;
const AUGMENTS = /\bdeclare\s+(?:global|module)\b/;

const sources = new Map<string, SourceFile>();

export class SourceFile {
  /** Exports that are plainly values with no `const enum` in them. Knowing that saves parsing the file. */
  readonly plainValues: ReadonlySet<string>;
  readonly references: { kind: string; target: string }[];
  readonly mayDeclareGlobals: boolean;
  readonly state: string;
  private bound: Scope | undefined;

  constructor(readonly path: string) {
    const { text, state } = readText(path);
    this.state = state;
    const values = CONST_ENUM.test(text) ? [] : [...text.matchAll(PLAIN_VALUE)];
    this.plainValues = new Set(values.map((match) => (match[1] ?? match[2])!));
    this.references = [...text.matchAll(REFERENCE)].map((match) => ({ kind: match[1]!, target: match[2]! }));
    this.mayDeclareGlobals = !MODULE_SYNTAX.test(text) || AUGMENTS.test(text);
  }

  get scope(): Scope {
    if (this.bound) return this.bound;
    const { path } = this;
    const { text, state } = readText(path);
    if (state !== this.state) sources.delete(path);
    try {
      return (this.bound = bindFile(parse({ path, text }).program, path));
    } catch {
      // Whoever loads the file is told of its syntax error.
      return (this.bound = new Scope(undefined, path, isDeclarationFile(path)));
    }
  }
}

const remembered = new WeakMap<
  object,
  { diskState: DiskState; results: Map<string, [unknown, PathState[]]> }
>();

export class Files {
  /** What has been looked at, in order. A search that led nowhere may be cut off again. */
  readonly consulted: PathState[] = [];

  /** Only a miss is noted. A file that is there is noted when it is read. */
  has(path: string, kind: 'file' | 'directory'): boolean {
    const found = stateOf(path);
    const isThere = found.state !== MISSING && (found.state === DIRECTORY) === (kind === 'directory');
    if (!isThere) this.consulted.push(found);
    return isThere;
  }

  note(path: string): string {
    const found = stateOf(path);
    this.consulted.push(found);
    return found.state;
  }

  json(path: string): Record<string, unknown> | undefined {
    if (!this.has(path, 'file')) return undefined;
    this.note(path);
    try {
      return JSON.parse(readText(path).text.replace(/^\uFEFF/, '')) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** A linked package finds its own dependencies from where it really is. */
  realPathOf(path: string): string {
    try {
      const real = realpathSync.native(path);
      if (real !== path) this.note(path);
      return real;
    } catch {
      return path;
    }
  }

  source(path: string): SourceFile {
    const state = this.note(path);
    if (sources.get(path)?.state !== state) sources.set(path, new SourceFile(path));
    return sources.get(path)!;
  }

  /** Does the work once in each state of the disk for each owner and key, and notes what it looked at every time. */
  remember<Result>(owner: object, key: string, work: () => Result): Result {
    const diskState = currentDiskState();
    let memory = remembered.get(owner);
    if (!memory || memory.diskState !== diskState)
      remembered.set(owner, (memory = { diskState, results: new Map() }));
    const known = memory.results.get(key);
    if (known) {
      for (const found of known[1]) this.consulted.push(found);
      return known[0] as Result;
    }
    const start = this.consulted.length;
    const result = work();
    memory.results.set(key, [result, this.consulted.slice(start)]);
    return result;
  }
}
