import fs from 'node:fs';
import path from 'node:path';
import { TYPESCRIPT } from '../../config/paths';
import { contentHash } from '../../system/content-hash';
import type { Compiler, Program } from './compiler';

const MODULE_SYNTAX = /^\s*(?:import|export)\b/m;

/** A program holds hundreds of megabytes, and a monorepo has many. The one used last is last. */
const openCheckers = new Set<TsconfigChecker>();
const MAX_OPEN = 4;

/** Checks the files that one tsconfig governs. */
export class TsconfigChecker {
  private readonly roots: string[];
  private readonly included: Set<string>;
  private opened: Program | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly stateDirectory: string,
    private readonly jestFiles: { tests: string[]; helpers: string[] },
  ) {
    this.included = new Set(compiler.files);
    const more = [...jestFiles.helpers, ...jestFiles.tests].filter((file) => TYPESCRIPT.test(file));
    this.roots = [...new Set([...compiler.files, ...more])];
  }

  dependenciesOf(file: string): readonly string[] {
    return TYPESCRIPT.test(file) && this.program.files.has(file) ? this.program.dependenciesOf(file) : [];
  }

  /** The program keeps the result, for `errorsIn` and for later runs. */
  prepare(file: string): void {
    if (this.checks(file) && this.program.files.has(file)) this.program.errorsIn(file);
  }

  errorsIn(loaded: string[]): string[] {
    const files = loaded.filter((file) => this.checks(file));
    if (files.length === 0) return [];
    const { program } = this;
    // A file that is only ever required is not in the program, and may declare what the others lack.
    const missing = files.filter((file) => !program.files.has(file));
    const suspects = files.filter((file) => !program.files.has(file) || program.errorsIn(file).length > 0);
    const roots = [...this.roots, ...missing];
    const whole = missing.length > 0 ? this.open(roots, 'required') : program;
    const errors = suspects.flatMap((file) => {
      const found = whole.errorsIn(file);
      return found.length > 0 && this.isScriptTest(file) ? this.errorsAlone(file, roots) : found;
    });
    if (whole !== program) whole.save();
    return [...whole.setupErrors, ...errors];
  }

  close(): void {
    this.opened?.save();
    this.opened = undefined;
    openCheckers.delete(this);
  }

  private checks(file: string): boolean {
    return TYPESCRIPT.test(file) || (this.compiler.checksJs && this.included.has(file));
  }

  private isScriptTest(file: string): boolean {
    return this.jestFiles.tests.includes(file) && !MODULE_SYNTAX.test(fs.readFileSync(file, 'utf8'));
  }

  /** To tsc, test files with no import or export share one scope. Under Jest each has its own. */
  private errorsAlone(test: string, roots: string[]): string[] {
    const tests = new Set(this.jestFiles.tests);
    const program = this.open([...roots.filter((file) => !tests.has(file)), test], contentHash(test));
    const errors = program.errorsIn(test);
    program.save();
    return errors;
  }

  private get program(): Program {
    openCheckers.delete(this);
    if (openCheckers.size >= MAX_OPEN) [...openCheckers][0]!.close();
    openCheckers.add(this);
    return (this.opened ??= this.open(this.roots, 'main'));
  }

  private open(roots: string[], name: string): Program {
    const existing = roots.filter((file) => fs.existsSync(file));
    return this.compiler.open(existing, path.join(this.stateDirectory, `${name}.tsbuildinfo`));
  }
}
