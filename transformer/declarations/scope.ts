// What names a piece of code declares. Bodies of functions are not kept, as a scope lasts as long as its worker.
import type { Node, TSEnumDeclaration, TSInterfaceDeclaration, TSTypeAliasDeclaration } from 'oxc-parser';

/** A type or an expression, and where its names are looked up. */
export interface Located {
  node: Node;
  scope: Scope;
}

/** An import, a re-export or `import A = B.C`. With no specifier, the path starts at a name in scope. */
export interface AliasDeclaration {
  kind: 'alias';
  scope: Scope;
  specifier: string | undefined;
  path: string[];
  isTypeOnly: boolean;
}

export interface EnumDeclaration {
  kind: 'enum';
  node: TSEnumDeclaration;
  body: Scope;
}

interface VariableDeclaration {
  kind: 'variable';
  scope: Scope;
  start: number;
  isConst: boolean;
  type: Node | undefined;
  /** Undefined also for what only a type checker could tell the value or the type of, such as a call. */
  init: Node | undefined;
}

export type Declaration =
  | AliasDeclaration
  | EnumDeclaration
  | VariableDeclaration
  | { kind: 'function' }
  /** A value that nothing more is known of. */
  | { kind: 'opaque' }
  | { kind: 'class'; scope: Scope; start: number; properties: Node[] }
  | { kind: 'interface'; scope: Scope; node: TSInterfaceDeclaration }
  | { kind: 'type'; scope: Scope; node: TSTypeAliasDeclaration }
  /** `type` is the argument, or else the constraint. */
  | { kind: 'type parameter'; type: Located | undefined; isBound: boolean }
  | { kind: 'member'; owner: EnumDeclaration; index: number }
  /** A module is one too. A namespace of types alone is no value, and may hold constants that are inlined. */
  | { kind: 'namespace'; node?: Node; body: Scope; holds: 'types' | 'const enums' | 'values' };

/** Where a module's exports have the target of `export =`. */
export const ASSIGNED = 'export=';

class Table extends Map<string, Declaration[]> {
  add(name: string, declaration: Declaration): void {
    this.set(name, [...(this.get(name) ?? []), declaration]);
  }
}

export class Scope {
  readonly locals = new Table();
  readonly exports = new Table();
  /** `export * from` */
  readonly stars: { specifier: string; isTypeOnly: boolean }[] = [];
  /** The name of the namespace or enum that this is the body of, which other declarations may add to. */
  owner: string | undefined;

  /** A file's outermost scope has what it declares globally, and `declare module 'a'` under the name `"a"`. */
  constructor(
    readonly parent: Scope | undefined,
    readonly file: string,
    /** Nothing in it is compiled to code. */
    readonly isAmbient: boolean,
  ) {}

  child(isAmbient = this.isAmbient): Scope {
    return new Scope(this, this.file, isAmbient);
  }

  get globals(): Scope {
    return this.parent?.globals ?? this;
  }
}
