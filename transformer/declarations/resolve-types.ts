// The file that tsc reads for a specifier, which is often not the one that Jest loads.
// https://www.typescriptlang.org/docs/handbook/modules/reference.html#the-moduleresolution-compiler-option
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { isPackageFile } from '../../config/paths';
import type { Tsconfig } from '../../config/tsconfig';
import type { Files } from './files';

type Found = string | undefined;
type Manifest = Record<string, unknown>;

const RELATIVE = /^\.\.?(?:\/|$)/;
const PACKAGE = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/s;
const EXTENSION = /(?:\.d)?\.([cm]?)tsx?$|\.([cm]?)jsx?$/;
const NO_TSCONFIG = {};

export const isRelative = (specifier: string): boolean =>
  RELATIVE.test(specifier) || path.isAbsolute(specifier);

function first<Item>(items: Iterable<Item>, find: (item: Item) => Found): Found {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

function* ancestorsOf(folder: string): Generator<string> {
  for (let last; folder !== last; last = folder, folder = path.dirname(folder)) yield folder;
}

/** Where `typesVersions` sends a path in a package, for a recent compiler. */
function redirected({ typesVersions }: Manifest, subpath: string): string[] {
  const versions = Object.entries((typesVersions ?? {}) as Record<string, Record<string, string[]>>);
  const patterns = versions.find(([range]) => !range.includes('<'))?.[1] ?? {};
  return Object.entries(patterns).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === subpath ? targets : [];
    if (!subpath.startsWith(prefix) || !subpath.endsWith(suffix)) return [];
    const middle = subpath.slice(prefix.length, subpath.length - suffix.length);
    return [targets].flat().map((target) => String(target).replace('*', () => middle));
  });
}

export class TypeResolver {
  constructor(
    private readonly files: Files,
    private readonly tsconfig: Tsconfig | undefined,
  ) {}

  resolve(specifier: string, importer: string): Found {
    const { files } = this;
    const folder = path.dirname(importer);
    return files.remember(this.tsconfig ?? NO_TSCONFIG, `${folder}\0${specifier}`, () => {
      const start = files.consulted.length;
      const found = isRelative(specifier) ? this.relative(specifier, folder) : this.bare(specifier, folder);
      // Installing a package changes the file that is found, or a manifest.
      if (found && isPackageFile(importer)) files.consulted.length = start;
      return found && files.realPathOf(found);
    });
  }

  private folders(option: 'rootDirs' | 'typeRoots'): string[] {
    const { tsconfig } = this;
    return (
      tsconfig?.compilerOptions[option]?.map((folder) => path.resolve(tsconfig.path, '..', folder)) ?? []
    );
  }

  private relative(specifier: string, folder: string): Found {
    const target = path.resolve(folder, specifier);
    if (/(?:^|\/)\.{0,2}$/.test(specifier)) return this.directory(target);
    const roots = this.folders('rootDirs');
    const root = roots.find((candidate) => target.startsWith(candidate + path.sep));
    const others = root ? roots.map((other) => other + target.slice(root.length)) : [];
    return first([target, ...others], (candidate) => this.fileOrDirectory(candidate));
  }

  private bare(specifier: string, folder: string): Found {
    const aliased = first(this.tsconfig?.matchPaths(specifier) ?? [], (target) =>
      this.fileOrDirectory(path.normalize(target)),
    );
    if (aliased || isBuiltin(specifier)) return aliased;
    if (specifier.startsWith('#')) return this.subpathImport(specifier, folder);
    const [, name = '', subpath = ''] = PACKAGE.exec(specifier) ?? [];
    const typesName = name.replace(/^@(.*)\//, '$1__');
    const installed = first(ancestorsOf(folder), (ancestor) => {
      const modules = path.join(ancestor, 'node_modules');
      if (!this.files.has(modules, 'directory')) return undefined;
      return first([name, `@types/${typesName}`], (home) =>
        this.inPackage(path.join(modules, home), subpath),
      );
    });
    return (
      installed ?? first(this.folders('typeRoots'), (root) => this.inPackage(path.join(root, name), subpath))
    );
  }

  private file(target: string): Found {
    const match = EXTENSION.exec(target);
    const stem = target.slice(0, match?.index);
    const format = match?.[1] ?? match?.[2];
    const endings = format ? [`.${format}ts`, `.d.${format}ts`] : ['.ts', '.tsx', '.d.ts'];
    const candidates = [
      ...(match?.[1] === undefined ? [] : [target]),
      ...endings.map((ending) => stem + ending),
    ];
    return candidates.find((candidate) => this.files.has(candidate, 'file'));
  }

  private fileOrDirectory(target: string): Found {
    if (!this.files.has(path.dirname(target), 'directory')) return undefined;
    return this.file(target) ?? this.directory(target);
  }

  private directory(folder: string): Found {
    if (!this.files.has(folder, 'directory')) return undefined;
    const manifest = this.files.json(path.join(folder, 'package.json')) ?? {};
    const entry = [manifest.typings, manifest.types, manifest.main].find(
      (field) => typeof field === 'string',
    );
    const main = path.posix.normalize(entry ?? 'index');
    return first([...redirected(manifest, main), main, `${main}/index`, 'index'], (target) =>
      this.file(path.join(folder, target)),
    );
  }

  /** A package that one of tsc's resolution modes cannot see into is tried in the other. */
  private inPackage(folder: string, subpath: string): Found {
    if (!this.files.has(folder, 'directory')) return undefined;
    const manifest = this.files.json(path.join(folder, 'package.json')) ?? {};
    const byExports = (): Found => this.mapped('resolveExports', manifest.exports, subpath, folder);
    const byPath = (): Found =>
      subpath
        ? first([...redirected(manifest, subpath), subpath], (target) =>
            this.fileOrDirectory(path.join(folder, target)),
          )
        : this.directory(folder);
    const readsExports = /^(?:bundler|node(?:16|next))$/i.test(
      this.tsconfig?.compilerOptions.moduleResolution ?? '',
    );
    return readsExports ? (byExports() ?? byPath()) : (byPath() ?? byExports());
  }

  private subpathImport(specifier: string, folder: string): Found {
    for (const ancestor of ancestorsOf(folder)) {
      const manifest = this.files.json(path.join(ancestor, 'package.json'));
      if (manifest) return this.mapped('resolveImports', manifest.imports, specifier, ancestor);
    }
    return undefined;
  }

  private mapped(
    method: 'resolveExports' | 'resolveImports',
    map: unknown,
    request: string,
    folder: string,
  ): Found {
    if (!map) return undefined;
    const resolve = (require('resolve-pkg-maps') as typeof import('resolve-pkg-maps'))[method];
    const custom = this.tsconfig?.compilerOptions.customConditions ?? [];
    return first(['require', 'import'], (condition) => {
      try {
        return first(
          resolve(map as Record<string, string>, request, ['types', 'node', condition, ...custom]),
          (target) =>
            isRelative(target) ? this.fileOrDirectory(path.join(folder, target)) : this.bare(target, folder),
        );
      } catch {
        // The package does not offer that path under this condition.
        return undefined;
      }
    });
  }
}
