// What the checker needs of a version of TypeScript.

export interface CompilerSetup {
  /** Undefined when no tsconfig governs the files. */
  tsconfig: string | undefined;
  /** The tsconfig's folder, or else `rootDir`. */
  directory: string;
  stateDirectory: string;
  pretty: boolean;
}

/** One version of TypeScript with one tsconfig. */
export interface Compiler {
  /** The files that the tsconfig includes. */
  readonly files: string[];
  readonly checksJs: boolean;
  /** `buildInfo` is the file in which the program keeps its results from run to run. */
  open(roots: string[], buildInfo: string): Program;
}

/** An error is its text, as tsc prints it. */
export interface Program {
  /** Faults in the tsconfig, and any others that keep the files from being checked. */
  readonly setupErrors: string[];
  readonly files: ReadonlySet<string>;
  /** The files that it may import, at any depth, as far as they are worth checking ahead. */
  dependenciesOf(file: string): readonly string[];
  errorsIn(file: string): string[];
  save(): void;
}
