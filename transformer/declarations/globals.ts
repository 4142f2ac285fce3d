// What a project's declaration files declare for every file: global names, and `declare module 'name'`.
import path from 'node:path';
import { isPackageFile } from '../../config/paths';
import type { Tsconfig } from '../../config/tsconfig';
import { declarationFilesIn } from './ambient-files';
import type { Files, SourceFile } from './files';
import { LISTING } from './inputs';
import { isRelative, type TypeResolver } from './resolve-types';
import type { Declaration, Scope } from './scope';

const bodiesOf = (declarations: Declaration[]): Scope[] =>
  declarations.flatMap((declaration) => (declaration.kind === 'namespace' ? declaration.body : []));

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

  /** The bodies of `declare module 'specifier'`. A package's own types may be scripts that consist of those. */
  *modules(specifier: string, script: SourceFile | undefined): Generator<Scope> {
    if (isRelative(specifier)) return;
    const name = `"${specifier}"`;
    if (!script) return yield* bodiesOf(this.get(name));
    for (const { scope } of this.withReferences([script.path], (_, kind) => kind === 'path'))
      yield* bodiesOf(scope.globals.locals.get(name) ?? []);
  }

  /** Packages count only if a project file refers to them, as reading all of `@types` takes seconds. */
  private ambientFiles(tsconfig: Tsconfig): SourceFile[] {
    const { files, resolver } = this;
    const root = path.dirname(tsconfig.path);
    files.note(LISTING + root);
    for (const input of tsconfig.inputs) files.note(input);
    const listed = (tsconfig.compilerOptions.types ?? []).filter(isRelative);
    const paths = [
      ...declarationFilesIn(root).filter((file) => tsconfig.includes(file)),
      ...listed.flatMap((entry) => resolver.resolve(entry, tsconfig.path) ?? []),
    ];
    return [...this.withReferences(paths, (file) => !isPackageFile(file))].filter(
      (file) => file.mayDeclareGlobals,
    );
  }

  /** Follows `/// <reference>` as far as the caller goes on asking. */
  private *withReferences(
    start: string[],
    follows: (file: string, kind: string) => boolean,
  ): Generator<SourceFile> {
    const paths = new Set(start);
    for (const file of paths) {
      const source = this.files.source(file);
      yield source;
      for (const { kind, target } of source.references.filter(({ kind }) => follows(file, kind))) {
        const referenced =
          kind === 'path' ? path.resolve(file, '..', target) : this.resolver.resolve(target, file);
        if (referenced) paths.add(referenced);
      }
    }
  }
}
