import fs from 'node:fs';
import { isPackageFile } from '../../config/paths';
import { loadScanner } from './load-scanner';
import { resolveSettings, type GraphConfig } from './resolve-settings';
import type { ResolvedImport } from './scan';
import { absolutePath, realPath, spellLike } from './spelling';
import { TestSubjects } from './test-subjects';

/** For each test file, the project files that it imports, in order. */
export type DependencyGraph = Record<string, string[]>;

/** What neither a package's name nor an alias's prefix can have. */
const IMPOSSIBLE_NAME = /^$|^(@[^/]+\/)?[^/]*[\s\p{Cc}<>|"*]/u;

function assertPossible({ specifier, isUnmapped }: ResolvedImport): void {
  if (isUnmapped && IMPOSSIBLE_NAME.test(specifier)) {
    throw new Error(`It imports ${JSON.stringify(specifier)}, which cannot be the name of a module.`);
  }
}

/** A file to list for an import, if any. A test that imports its own subject does not depend on itself. */
function dependencyOf(found: ResolvedImport, importer: string, subjects: TestSubjects): string | undefined {
  const { specifier, file, wanted, isUnmapped } = found;
  if (file !== undefined && isPackageFile(file)) return undefined;
  const paths = file === undefined ? wanted.map(realPath).filter((path) => !isPackageFile(path)) : [file];
  const test =
    paths.map((path) => subjects.testOf(path)).find(Boolean) ??
    (isUnmapped ? subjects.testOfAlias(specifier, importer) : undefined);
  if (test !== undefined && test !== importer) return test;
  return isUnmapped ? undefined : paths[0];
}

/**
 * What each test file imports, read from its text. An import of a file whose own test is among
 * `testFiles` is listed as that test. A test file that cannot be understood is logged and left out.
 */
export function generateDependencyGraph(
  jestConfig: GraphConfig,
  testFiles: readonly string[],
): DependencyGraph {
  if (!Array.isArray(testFiles) || testFiles.some((file) => typeof file !== 'string')) {
    throw new TypeError(
      'generateDependencyGraph(jestConfig, testFiles): testFiles must be an array of paths.',
    );
  }
  if (testFiles.length === 0) return {};
  const settings = resolveSettings(jestConfig ?? {});
  const { rootDir } = settings;
  const scan = loadScanner().createScanner(settings);
  const realPaths = new Map<string, string>(
    testFiles.map((spelt) => [spelt, realPath(absolutePath(spelt, rootDir))]),
  );
  const spellings = new Map([...realPaths].map(([spelt, file]) => [file, spelt]));
  const subjects = new TestSubjects([...spellings.keys()]);

  const entries: [string, string[]][] = [];
  for (const [spelt, path] of realPaths) {
    try {
      const imports = scan({ path, text: fs.readFileSync(path, 'utf8') }).filter(
        ({ kind }) => kind !== 'mock',
      );
      imports.forEach(assertPossible);
      const files = new Set(imports.flatMap((found) => dependencyOf(found, path, subjects) ?? []));
      entries.push([spelt, [...files].map((file) => spellings.get(file) ?? spellLike(spelt, file, rootDir))]);
    } catch (error) {
      console.error(
        `jest-slipstream: ${spelt} is left out of the dependency graph. ${(error as Error).message}`,
      );
    }
  }
  return Object.fromEntries(entries);
}
