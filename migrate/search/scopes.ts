// The sets of files that could stay with the project's compilers, from coarse to fine.
import path from 'node:path';
import { isPackageFile, relativePath } from '../../config/paths';
import { compilersOf } from '../plan/compilers';
import type { Scope } from '../plan/plan';
import type { ConfigUnit } from '../project/config-unit';

const EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx'];

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const matches = (pattern: string, file: string): boolean =>
  new RegExp(pattern).test(file.replaceAll(path.sep, '/'));
const unique = (scopes: Scope[]): Scope[] => [
  ...new Map(scopes.map((scope) => [scope.entry + scope.pattern, scope])).values(),
];

/** The pattern of the compiler's entry that each project gives a file to. */
function entriesFor(file: string, units: ConfigUnit[]): string[] {
  return units.flatMap((unit) => {
    const entry = unit.transforms.find(({ pattern }) => matches(pattern, file));
    return entry && compilersOf(unit).includes(entry) ? entry.pattern : [];
  });
}

function packageScopes(units: ConfigUnit[]): Scope[] {
  // By default, Jest hands no package to a transformer.
  const open = units.filter(({ exported }) => exported.transformIgnorePatterns ?? exported.preset);
  return open.flatMap(compilersOf).flatMap(({ pattern: entry }): Scope[] => {
    const extensions = EXTENSIONS.filter((extension) =>
      entriesFor(`/app/node_modules/a/b.${extension}`, open).includes(entry),
    );
    if (extensions.length === 0) return [];
    return [
      {
        entry,
        kind: 'packages',
        pattern: `/node_modules/.+\\.(${extensions.join('|')})$`,
        label: 'packages',
      },
    ];
  });
}

function extensionScope(file: string, entry: string): Scope {
  const extension = path.extname(file);
  // An entry for one folder must not grow to the whole project.
  if (!matches(entry, `/a${extension}`))
    return { entry, kind: 'extension', pattern: entry, label: `the files that match ${entry}` };
  return { entry, kind: 'extension', pattern: `${escape(extension)}$`, label: `${extension} files` };
}

/** Packages, and each extension among the project files that were loaded. */
export function coarseScopes(loaded: string[], units: ConfigUnit[]): Scope[] {
  const files = loaded.filter((file) => !isPackageFile(file));
  const extensions = files.flatMap((file) =>
    entriesFor(file, units).map((entry) => extensionScope(file, entry)),
  );
  return unique([...packageScopes(units), ...extensions]);
}

/** One scope for each loaded file inside the coarse ones. Files that the errors name come first. */
export function fileScopes(
  loaded: string[],
  within: Scope[],
  { units, errors }: { units: ConfigUnit[]; errors: string },
): Scope[] {
  const mention = (file: string): number =>
    errors.indexOf(`${path.basename(file)}:`) + 1 || errors.length + 1;
  const files = loaded.filter((file) => !isPackageFile(file)).toSorted((a, b) => mention(a) - mention(b));
  const scopes = files.flatMap((file) =>
    entriesFor(file, units)
      .filter((entry) =>
        within.some(
          (scope) => scope.entry === entry && scope.kind === 'extension' && matches(scope.pattern, file),
        ),
      )
      .map((entry): Scope => {
        const label = relativePath(process.cwd(), file);
        return { entry, kind: 'file', pattern: `/${escape(label.replace(/^(?:\.\.\/)+/, ''))}$`, label };
      }),
  );
  return unique(scopes);
}
