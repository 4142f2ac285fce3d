// What a project's declaration files declare for every file: global names, and `declare module 'name'`.
import path from 'node:path';
import { isPackageFile } from '../../config/paths';
import type { Tsconfig } from '../../config/tsconfig';
import { declarationFilesIn } from './ambient-files';
import type { Files, SourceFile } from './files';
import { LISTING } from './inputs';
import { isRelative, type TypeResolver } from './resolve-types';
import type { Declaration } from './scope';

export class Globals {
  constructor(
    private readonly files: Files,
    private readonly resolver: TypeResolver,
    private readonly tsconfig: Tsconfig | undefined,
  ) {}

  get(name: string): Declaration[] {
    const { files, tsconfig } = this;
    if (!tsconfig) return [];
    const start = files.consulted.length;
    const declaring = files
      .remember(tsconfig, 'globals', () => this.ambientFiles(tsconfig))
      .filter(({ scope }) => scope.globals.locals.has(name));
    if (declaring.length > 0) files.consulted.length = start;
    return declaring.flatMap((file) => files.source(file.path).scope.globals.locals.get(name) ?? []);
  }

  /** Packages count only if a project file refers to them, as reading all of `@types` takes seconds. */
  private ambientFiles(tsconfig: Tsconfig): SourceFile[] {
    const { files, resolver } = this;
    const root = path.dirname(tsconfig.path);
    files.note(LISTING + root);
    for (const input of tsconfig.inputs) files.note(input);
    const listed = (tsconfig.compilerOptions.types ?? []).filter(isRelative);
    const paths = new Set([
      ...declarationFilesIn(root).filter((file) => tsconfig.includes(file)),
      ...listed.flatMap((entry) => resolver.resolve(entry, tsconfig.path) ?? []),
    ]);
    const found: SourceFile[] = [];
    for (const file of paths) {
      const source = files.source(file);
      if (source.mayDeclareGlobals) found.push(source);
      for (const { kind, target } of isPackageFile(file) ? [] : source.references) {
        const referenced =
          kind === 'path' ? path.resolve(file, '..', target) : resolver.resolve(target, file);
        if (referenced) paths.add(referenced);
      }
    }
    return found;
  }
}
