// The questions that compiling one TypeScript file asks of the whole program.
import { isBuiltin } from 'node:module';
import type { Program, TSEnumDeclaration, TSTypeAliasDeclaration } from 'oxc-parser';
import { isPackageFile } from '../../config/paths';
import type { Tsconfig } from '../../config/tsconfig';
import { entityName } from '../syntax/nodes';
import { Constants, type Constant } from './constants';
import { Entities, find, means, type Entity } from './entities';
import { Files } from './files';
import {
  currentDiskState,
  DIRECTORY,
  during,
  MISSING,
  recordInputs,
  type DiskState,
  type Relevance,
} from './inputs';
import type { Declaration, Scope } from './scope';
import { FileScopes } from './scope-at';
import { constructorOf } from './type';
import { Types } from './types';

/** What decorator metadata records for the name of a type. */
export type NamedType =
  /** The value of that name. */
  | { kind: 'class'; isDeclaredBelow: boolean }
  /** The value of that name if it turns out to be a function, else `Object`. */
  | { kind: 'unknown' }
  /** A built-in constructor. tsc keeps the import of a name that is a value, though nothing reads it. */
  | { kind: 'fixed'; code: string; keepsImport: boolean };

const isConstEnum = (declaration: Declaration): boolean =>
  declaration.kind === 'enum'
    ? declaration.node.const
    : declaration.kind === 'namespace' && declaration.holds === 'const enums';

const isAmbient = (declaration: Declaration): boolean => 'body' in declaration && declaration.body.isAmbient;

/** We keep the object of a `const enum` that has code, for JavaScript files and `require` calls to use. */
const hasCode = (declaration: Declaration): boolean =>
  means(declaration, 'value') && !(isConstEnum(declaration) && isAmbient(declaration));

/** `type A = InstanceType<typeof A>`, which is how a class that a call made gets its type. */
function namesOwnInstances({
  node: { id, typeAnnotation: type },
}: {
  node: TSTypeAliasDeclaration;
}): boolean {
  if (type.type !== 'TSTypeReference' || entityName(type.typeName)?.[0] !== 'InstanceType') return false;
  const query = type.typeArguments?.params[0];
  return query?.type === 'TSTypeQuery' && entityName(query.exprName)?.join() === id.name;
}

/** Node's own modules say what they export faster than their declarations could. */
function isBuiltInClass([root, ...members]: string[], { locals }: Scope): boolean {
  const [alias] = locals.get(root!) ?? [];
  if (alias?.kind !== 'alias' || !alias.specifier || !isBuiltin(alias.specifier)) return false;
  const path = [...alias.path, ...members].filter((name) => name !== 'default');
  return typeof path.reduce((owner, name) => owner?.[name], require(alias.specifier)) === 'function';
}

export class Declarations {
  private readonly files = new Files();
  private readonly scopes: FileScopes;
  private readonly entities: Entities;
  /** Enough to tell a type or a `const enum` from any other value, which it mostly does without parsing. */
  private readonly outline: Entities;
  private readonly constants: Constants;
  private readonly types: Types;
  private readonly diskState: DiskState = currentDiskState();

  constructor(program: Program, file: string, tsconfig: Tsconfig | undefined) {
    this.scopes = new FileScopes(program, file);
    this.entities = new Entities(this.files, tsconfig, true);
    this.outline = new Entities(this.files, tsconfig, false);
    this.constants = new Constants(this.entities);
    this.types = new Types(this.entities, this.constants);
  }

  /** Whether a name of the top level has no value. */
  isType(name: string): boolean {
    return this.isNoValue(() => this.outline.lookUp([name], this.scopes.top, 'any'));
  }

  exportsType(specifier: string, name: string): boolean {
    return this.isNoValue(() => this.outline.imported(specifier, [name], this.scopes.top.file));
  }

  membersOf(node: TSEnumDeclaration): (Constant | undefined)[] {
    const own = this.scopes
      .at(node.body.start)
      .parent?.locals.get(node.id.name)
      ?.find((declaration) => declaration.kind === 'enum' && declaration.node === node);
    return this.ask(() => [own?.kind === 'enum' ? this.constants.membersOf(own) : [], 'always']);
  }

  /** The value of `a.b.c` at an offset, if it is a member of a `const enum`. */
  constEnumMember(name: string[], offset: number): Constant | undefined {
    return this.ask(() => {
      const entity = this.outline.lookUp(name, this.scopes.at(offset), 'value');
      const isInlined = entity && find(entity, 'member').some(({ owner }) => owner.node.const);
      return isInlined ? [this.constants.valueOf(entity), 'always'] : [undefined, 'unless loaded'];
    });
  }

  namedType(name: string[], offset: number, strictNullChecks: boolean): NamedType {
    return this.ask(() => {
      const type = this.describe(name, this.scopes.at(offset), offset, strictNullChecks);
      return [type, type.kind === 'class' ? 'unless loaded' : 'always'];
    });
  }

  private describe(name: string[], scope: Scope, offset: number, strictNullChecks: boolean): NamedType {
    const fixed = (code: string, keepsImport = false): NamedType => ({ kind: 'fixed', code, keepsImport });
    const entity = this.entities.lookUp(name, scope, 'type');
    if (!entity) return name.join() === 'ReadonlyArray' ? fixed('Array') : { kind: 'unknown' };
    if (!entity.declarations.some((declaration) => means(declaration, 'type'))) {
      if (!entity.isTypeOnly) return { kind: 'unknown' };
      return fixed(isBuiltInClass(name, this.scopes.top) ? 'Function' : 'Object');
    }
    const value = this.types.ofValue(entity);
    if ((value?.length === 1 && value[0]!.constructs) || find(entity, 'type').some(namesOwnInstances)) {
      const isDeclaredBelow = find(entity, 'class').some(
        (own) => own.scope.file === scope.file && own.start > offset,
      );
      return entity.isTypeOnly ? fixed('Function') : { kind: 'class', isDeclaredBelow };
    }
    const code = constructorOf(this.types.declaredBy(entity), strictNullChecks);
    // A variable of the same name may hold a class that some call made.
    const mayBeClass = !value && entity.declarations.some((declaration) => means(declaration, 'value'));
    if (code === 'Object' && mayBeClass && !entity.isTypeOnly) return { kind: 'unknown' };

    const root = this.entities.lookUp(name.slice(0, 1), scope, name.length > 1 ? 'namespace' : 'type')!;
    const loads = (declaration: Declaration): boolean =>
      means(declaration, 'value') && !isConstEnum(declaration) && !isAmbient(declaration);
    return fixed(code, !root.isTypeOnly && root.declarations.some(loads));
  }

  private isNoValue(lookUp: () => Entity | undefined): boolean {
    return this.ask(() => {
      const { declarations = [], isTypeOnly = false } = lookUp() ?? {};
      const isType = isTypeOnly || (declarations.length > 0 && !declarations.some(hasCode));
      return [isType, isType ? 'always' : 'never'];
    });
  }

  /** The answer's relevance is that of the project files that gave it. */
  private ask<Answer>(question: () => [Answer, Relevance]): Answer {
    const [answer, relevance] = during(this.diskState, question);
    recordInputs(this.files.consulted.splice(0), ({ path, state }) => {
      const isFollowedAnyway = state === MISSING || state === DIRECTORY || isPackageFile(path);
      return relevance !== 'always' && isFollowedAnyway ? 'never' : relevance;
    });
    return answer;
  }
}
