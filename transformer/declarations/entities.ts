// From a name to its declarations, through imports, re-exports and namespaces.
import { isBuiltin } from 'node:module';
import type { Tsconfig } from '../../config/tsconfig';
import { isAsset } from '../assets';
import type { Files } from './files';
import { Globals } from './globals';
import { TypeResolver } from './resolve-types';
import { ASSIGNED, type AliasDeclaration, type Declaration, type Scope } from './scope';

export interface Entity {
  /** None is an alias. There are none at all when an import leads to something that cannot be read. */
  declarations: Declaration[];
  /** It was reached through `import type` or `export type`. */
  isTypeOnly: boolean;
}

export type Meaning = 'value' | 'type' | 'namespace' | 'any';

const KINDS: Record<Exclude<Meaning, 'any'>, Declaration['kind'][]> = {
  value: ['opaque', 'variable', 'function', 'class', 'enum', 'member', 'namespace'],
  type: ['class', 'interface', 'type', 'type parameter', 'enum', 'member'],
  namespace: ['namespace', 'enum'],
};

const LIBRARY_TYPES =
  /^(?:Awaited|Exclude|Extract|InstanceType|NonNullable|Omit|Parameters|Partial|Pick|PromiseLike|Readonly(?:Array|Map|Set)?|Record|Required|ReturnType)$/;

const UNKNOWN: Entity = { declarations: [], isTypeOnly: false };
const OPAQUE: Entity = { declarations: [{ kind: 'opaque' }], isTypeOnly: false };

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

/** For a name that has declarations, and may stand for a value besides. */
const withOpaque = (entity: Entity): Entity =>
  entity.declarations.length === 0 || entity.declarations.some((declaration) => means(declaration, 'value'))
    ? entity
    : { ...entity, declarations: [...entity.declarations, ...OPAQUE.declarations] };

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

  /** If `tellsValuesApart` is false, any value that is no `const enum` may be given as opaque. */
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
    const member = {
      declarations: found.flatMap(({ declarations }) => declarations),
      isTypeOnly: owner.isTypeOnly || found.some(({ isTypeOnly }) => isTypeOnly),
    };
    // A variable that is merged with the namespace may have a property of that name.
    return find(owner, 'variable').length > 0 ? withOpaque(member) : member;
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
    const declared = name in globalThis || LIBRARY_TYPES.test(name) ? [] : this.globals.get(name);
    return declared.length > 0 ? this.resolve(declared) : undefined;
  }

  private resolve(declared: Declaration[]): Entity {
    const parts = declared.map((declaration) =>
      declaration.kind === 'alias'
        ? this.follow(declaration)
        : { declarations: [declaration], isTypeOnly: false },
    );
    const entity = {
      declarations: parts.flatMap(({ declarations }) => declarations),
      isTypeOnly: parts.every(({ isTypeOnly }) => isTypeOnly),
    };
    return parts.some((part) => part.declarations.length === 0 && !part.isTypeOnly)
      ? withOpaque(entity)
      : entity;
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
    if (path === undefined && isBuiltin(specifier)) return undefined;
    const file = path === undefined ? undefined : this.files.source(path);
    if (name && !this.tellsValuesApart && file?.plainValues.has(name)) return OPAQUE;
    for (const body of file?.scope.parent ? [file.scope] : this.globals.modules(specifier, file)) {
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
