// From a name to its declarations, through imports, re-exports and namespaces.
import type { Tsconfig } from '../../config/tsconfig';
import { isAsset } from '../assets';
import type { Files } from './files';
import { Globals } from './globals';
import { isRelative, TypeResolver } from './resolve-types';
import { ASSIGNED, type AliasDeclaration, type Declaration, type Scope } from './scope';

export interface Entity {
  /** None is an alias. There are none at all when an import leads to something that cannot be read. */
  declarations: Declaration[];
  /** It was reached through `import type` or `export type`. */
  isTypeOnly: boolean;
}

export type Meaning = 'value' | 'type' | 'namespace' | 'any';

const KINDS: Record<Exclude<Meaning, 'any'>, Declaration['kind'][]> = {
  value: ['variable', 'function', 'class', 'enum', 'member', 'namespace'],
  type: ['class', 'interface', 'type', 'type parameter', 'enum', 'member'],
  namespace: ['namespace', 'enum'],
};

const UNKNOWN: Entity = { declarations: [], isTypeOnly: false };
const PLAIN_VALUE: Entity = { declarations: [{ kind: 'function' }], isTypeOnly: false };

export function means(declaration: Declaration, meaning: Meaning): boolean {
  if (meaning === 'value' && declaration.kind === 'namespace') return declaration.holds !== 'types';
  return meaning === 'any' || KINDS[meaning].includes(declaration.kind);
}

export const find = <Kind extends Declaration['kind']>(
  { declarations }: Entity,
  kind: Kind,
): Extract<Declaration, { kind: Kind }>[] =>
  declarations.filter(
    (declaration): declaration is Extract<Declaration, { kind: Kind }> => declaration.kind === kind,
  );

const typeOnlyIf = (isTypeOnly: boolean, entity: Entity): Entity =>
  isTypeOnly ? { ...entity, isTypeOnly } : entity;

/** What the declarations that are merged with a namespace's or an enum's body export. */
function mergedExports({ owner, parent }: Scope, name: string): Declaration[] {
  if (!owner || !parent) return [];
  const merged = new Set([...(parent.locals.get(owner) ?? []), ...mergedExports(parent, owner)]);
  return [...merged].flatMap((other) => ('body' in other && other.body.exports.get(name)) || []);
}

export class Entities {
  private readonly resolver: TypeResolver;
  private readonly globals: Globals;
  /** Aliases and `export *` may go round in circles. */
  private readonly following = new Set<AliasDeclaration>();

  /** If `tellsValuesApart` is false, any value that is no `const enum` may be given as a function. */
  constructor(
    private readonly files: Files,
    tsconfig: Tsconfig | undefined,
    private readonly tellsValuesApart: boolean,
  ) {
    this.resolver = new TypeResolver(files, tsconfig);
    this.globals = new Globals(files, this.resolver, tsconfig);
  }

  /** The entity of `a.b.c`. Undefined when nothing that can be read declares `a`. */
  lookUp([root, ...members]: string[], from: Scope, meaning: Meaning): Entity | undefined {
    const rootMeaning = members.length > 0 && meaning === 'type' ? 'namespace' : meaning;
    const entity = this.inScope(root!, from, rootMeaning);
    return entity && members.reduce((owner, name) => this.memberOf(owner, name), entity);
  }

  /** The entity of `import('specifier').a.b`. */
  imported(specifier: string, [first, ...members]: string[], importer: string): Entity {
    const start = this.exportOf(specifier, first, importer, new Set()) ?? UNKNOWN;
    return members.reduce((owner, name) => this.memberOf(owner, name), start);
  }

  memberOf(owner: Entity, name: string): Entity {
    const found = owner.declarations.flatMap(
      (declaration) => ('body' in declaration && this.exportIn(declaration.body, name, new Set())) || [],
    );
    return {
      declarations: found.flatMap(({ declarations }) => declarations),
      isTypeOnly: owner.isTypeOnly || found.some(({ isTypeOnly }) => isTypeOnly),
    };
  }

  private inScope(name: string, from: Scope, meaning: Meaning): Entity | undefined {
    const fits = ({ declarations }: Entity): boolean =>
      declarations.length === 0 || declarations.some((declaration) => means(declaration, meaning));
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const declared = new Set([...(scope.locals.get(name) ?? []), ...mergedExports(scope, name)]);
      const entity = declared.size > 0 && this.resolve([...declared]);
      if (entity && fits(entity)) return entity;
    }
    // A project may add to a built-in, but cannot change what kind of thing it is.
    const declared = name in globalThis ? [] : this.globals.get(name);
    return declared.length > 0 ? this.resolve(declared) : undefined;
  }

  private resolve(declared: Declaration[]): Entity {
    const parts = declared.map((declaration) =>
      declaration.kind === 'alias'
        ? this.follow(declaration)
        : { declarations: [declaration], isTypeOnly: false },
    );
    return {
      declarations: parts.flatMap(({ declarations }) => declarations),
      isTypeOnly: parts.every(({ isTypeOnly }) => isTypeOnly),
    };
  }

  private follow(alias: AliasDeclaration): Entity {
    const { scope, specifier, path, isTypeOnly } = alias;
    if (this.following.has(alias)) return UNKNOWN;
    this.following.add(alias);
    const entity =
      specifier === undefined ? this.lookUp(path, scope, 'any') : this.imported(specifier, path, scope.file);
    this.following.delete(alias);
    return typeOnlyIf(isTypeOnly, entity ?? UNKNOWN);
  }

  /** With no name, the module itself. `searched` are the modules that `export *` has led to. */
  private exportOf(
    specifier: string,
    name: string | undefined,
    importer: string,
    searched: Set<Scope>,
  ): Entity | undefined {
    if (isAsset(specifier) || specifier.endsWith('.json')) return undefined;
    const path = this.resolver.resolve(specifier, importer);
    const file = path === undefined ? undefined : this.files.source(path);
    if (name && !this.tellsValuesApart && file?.plainValues.has(name)) return PLAIN_VALUE;
    const ambient =
      file?.scope.parent || isRelative(specifier) ? [] : this.ambientModules(specifier, file?.scope);
    for (const body of file?.scope.parent ? [file.scope] : ambient) {
      const assigned = body.exports.get(ASSIGNED);
      const whole = assigned
        ? this.resolve(assigned)
        : this.resolve([{ kind: 'namespace', body, holds: 'values' }]);
      if (name === undefined || (name === 'default' && assigned)) return whole;
      const found = assigned ? this.memberOf(whole, name) : this.exportIn(body, name, searched);
      if (found) return found;
      // Declarations of a CommonJS module, whose default export is the module.
      if (name === 'default' && body.isAmbient) return whole;
    }
    return undefined;
  }

  /** A package's types may be a script that declares the module by name. */
  private ambientModules(specifier: string, script: Scope | undefined): Scope[] {
    const name = `"${specifier}"`;
    const declared = script?.locals.get(name) ?? this.globals.get(name);
    return declared.flatMap((declaration) => (declaration.kind === 'namespace' ? declaration.body : []));
  }

  private exportIn(scope: Scope, name: string, searched: Set<Scope>): Entity | undefined {
    const own = scope.exports.get(name);
    if (own) return this.resolve(own);
    if (name === 'default' || searched.has(scope)) return undefined;
    searched.add(scope);
    const { consulted } = this.files;
    const start = consulted.length;
    for (const { specifier, isTypeOnly } of scope.stars) {
      const before = consulted.length;
      const found = this.exportOf(specifier, name, scope.file, searched);
      if (!found?.declarations.length) continue;
      // tsc refuses a name that two of these export, so those that lacked it have no say.
      consulted.splice(start, before - start);
      return typeOnlyIf(isTypeOnly, found);
    }
    return undefined;
  }
}
