interface Figures {
  /** How many the file has. */
  readonly count: number;
  /** How many of them have run. */
  readonly hit: number;
}

interface FileFigures {
  /** Absolute. */
  readonly path: string;
  /** The hex digest of the file's content. */
  readonly hash: string;
  readonly data: {
    readonly lines: Figures;
    readonly functions: Figures;
    readonly branches: Figures;
    /** How often each statement has run. */
    readonly s: Readonly<Record<string, number>>;
    /** How often each function has run. */
    readonly f: Readonly<Record<string, number>>;
    /** How often each arm of each branch has run. */
    readonly b: Readonly<Record<string, readonly number[]>>;
  };
}

declare global {
  /** Live coverage of the project file that was loaded last. It exists only with `injectCoverage: true`. */
  var __JEST_COVERAGE__: FileFigures & {
    /** The same for every file loaded so far, by absolute path. */
    readonly files: Readonly<Record<string, FileFigures>>;
  };
}

export {};
