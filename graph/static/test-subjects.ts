// Which test file stands for which source file.
import path from 'node:path';

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;
/** `@/x`, `~/x`, `#/x`, `$lib/x`: no package can be named so. */
const ALIAS_PREFIX = /^(?:@|[~#$][^/]*)\//;

const segmentsOf = (file: string): string[] => file.replace(SCRIPT_EXTENSION, '').split(path.sep);

/** `a/x.test.ts`, `a/x.spec.ts` and `a/__tests__/x.ts` all test `a/x`. */
function subjectOf(testFile: string): string {
  const segments = segmentsOf(testFile).filter((segment) => segment !== '__tests__');
  return segments.join('/').replace(/\.(test|spec)$/, '');
}

/** The paths that an alias may end in, the longest first. */
function tailsOf(specifier: string): string[] {
  const name = specifier.replace(SCRIPT_EXTENSION, '');
  const [whole, rest] = [name.replace(/^[@~#$]\/?/, ''), name.slice(name.indexOf('/') + 1)];
  if (ALIAS_PREFIX.test(name) || /^[~#$]/.test(name)) return [whole, rest];
  // The import could be of a package that is not installed, so one name in common is too little to go by.
  return [whole, rest].filter((tail) => tail.includes('/'));
}

function sharedLength(a: string, b: string): number {
  const [first, second] = [a.split(path.sep), b.split(path.sep)];
  const fork = first.findIndex((segment, index) => segment !== second[index]);
  return fork === -1 ? first.length : fork;
}

/** All paths are absolute. */
export class TestSubjects {
  private readonly testFiles: Set<string>;
  private readonly bySubject = new Map<string, string>();

  constructor(testFiles: string[]) {
    this.testFiles = new Set(testFiles);
    const add = (subject: string, file: string) =>
      this.bySubject.has(subject) || this.bySubject.set(subject, file);
    for (const file of testFiles) add(subjectOf(file), file);
    // An import of a test file may leave out its extension, and one of a folder means its index.
    for (const file of testFiles) add(segmentsOf(file).join('/'), file);
    for (const file of testFiles) add(subjectOf(file).replace(/\/index$/, ''), file);
  }

  /** The test file of a file, which need not exist or have its extension. A test file is its own. */
  testOf(file: string): string | undefined {
    if (this.testFiles.has(file)) return file;
    const subject = segmentsOf(file).join('/');
    return this.bySubject.get(subject) ?? this.bySubject.get(subject.replace(/\/index$/, ''));
  }

  /** The test file whose subject ends as an alias does. Of several, the nearest to the importer. */
  testOfAlias(specifier: string, importer: string): string | undefined {
    for (const tail of tailsOf(specifier)) {
      const [nearest] = [...this.bySubject]
        .filter(([subject]) => subject.endsWith(`/${tail}`))
        .map(([, file]) => file)
        .sort((a, b) => sharedLength(b, importer) - sharedLength(a, importer) || a.length - b.length);
      if (nearest) return nearest;
    }
    return undefined;
  }
}
