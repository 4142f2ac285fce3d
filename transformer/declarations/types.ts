// Works out a type from its syntax. Conditional and mapped types need a type checker, and count as objects.
import type { Node, TSTypeParameterInstantiation } from 'oxc-parser';
import { entityName, isFunction, keyName } from '../syntax/nodes';
import type { Constants } from './constants';
import { find, means, type Entities, type Entity } from './entities';
import { libraryType } from './library-types';
import type { Declaration, EnumDeclaration, Located, Scope } from './scope';
import { withTypeParameters } from './scope-at';
import {
  arrayOf,
  indexed,
  intersect,
  isPrimitive,
  keysOf,
  KEYWORDS,
  literalType,
  merge,
  OBJECT,
  tupleOf,
} from './type';
import type { Member, Properties, Type } from './type';

/** A type may refer to itself without end. */
const MAX_DEPTH = 100;
const MAX_STEPS = 50_000;

const located = (given: TSTypeParameterInstantiation | null | undefined, scope: Scope): Located[] =>
  given?.params.map((node) => ({ node, scope })) ?? [];

export class Types {
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly entities: Entities,
    private readonly constants: Constants,
  ) {}

  /** The type that an entity declares. Without `given`, its type parameters stay as they are. */
  declaredBy(entity: Entity, given?: Located[]): Type {
    const declaration = entity.declarations.find((candidate) => means(candidate, 'type'));
    switch (declaration?.kind) {
      case 'enum':
        return find(entity, 'enum').flatMap((part) => this.ofEnum(part));
      case 'member':
        return [this.ofEnum(declaration.owner)[declaration.index]!];
      case 'type': {
        const { node, scope } = declaration;
        return this.of(node.typeAnnotation, withTypeParameters(scope, node.typeParameters, given));
      }
      case 'type parameter': {
        const type = declaration.type ? this.of(declaration.type.node, declaration.type.scope) : OBJECT;
        return declaration.isBound || type.every(isPrimitive) ? type : OBJECT;
      }
      case 'interface':
      case 'class':
        return [merge(entity.declarations.flatMap((part) => this.partsOf(part, given)))];
      default:
        return OBJECT;
    }
  }

  /** `typeof entity`. Undefined when only a type checker could tell. */
  ofValue(entity: Entity): Type | undefined {
    const declaration = entity.declarations.find((candidate) => means(candidate, 'value'));
    switch (declaration?.kind) {
      case 'variable': {
        const { type, init, scope } = declaration;
        const found = type ? this.of(type, scope) : init && this.ofExpression(init, scope);
        return found?.[0] === OBJECT[0] ? undefined : found;
      }
      case 'opaque':
        return undefined;
      case 'function':
        return [{ kind: 'Function' }];
      case 'class':
        return [{ kind: 'Object', constructs: true }];
      case 'member':
        return this.declaredBy(entity);
      case 'enum': {
        const names = find(entity, 'enum').flatMap(({ body }) => [...body.exports.keys()]);
        const typeOf = (name: string) => () => this.declaredBy(this.entities.memberOf(entity, name));
        return [{ kind: 'Object', properties: () => new Map(names.map((name) => [name, typeOf(name)])) }];
      }
      default:
        return declaration && OBJECT;
    }
  }

  private ofEnum(declaration: EnumDeclaration): Type {
    const values = this.constants.membersOf(declaration);
    // A computed member is a number, and so is an enum with no members.
    const members = declaration.node.body.members.map((_, index) => values[index]);
    return (members.length > 0 ? members : [undefined]).flatMap((value): Type =>
      value === undefined ? [{ kind: 'Number' }] : literalType(value),
    );
  }

  private partsOf(declaration: Declaration, given: Located[] | undefined): Member[] {
    if (declaration.kind === 'class') return [this.ofMembers(declaration.properties, declaration.scope)];
    if (declaration.kind !== 'interface') return [];
    const { node } = declaration;
    const scope = withTypeParameters(declaration.scope, node.typeParameters, given);
    return [...node.extends.flatMap((base) => this.of(base, scope)), this.ofMembers(node.body.body, scope)];
  }

  private ofMembers(members: Node[], scope: Scope): Member {
    const has = (type: Node['type']): boolean => members.some((member) => member.type === type);
    const typeOf = (member: Node): Type => {
      if (member.type === 'TSMethodSignature') return [{ kind: 'Function' }];
      if (member.type === 'Property') return this.ofExpression(member.value, scope) ?? OBJECT;
      const type =
        'typeAnnotation' in member && member.typeAnnotation ? this.of(member.typeAnnotation, scope) : OBJECT;
      return 'optional' in member && member.optional ? [...type, { kind: 'undefined' }] : type;
    };
    const properties = (): Properties =>
      new Map(
        members.flatMap((member): [string, () => Type][] => {
          if (member.type === 'SpreadElement')
            return [...(this.ofExpression(member.argument, scope)?.[0]?.properties?.() ?? [])];
          const name = 'key' in member && 'computed' in member && !member.computed && keyName(member.key);
          return name ? [[name, () => typeOf(member)]] : [];
        }),
      );
    return {
      kind: has('TSCallSignatureDeclaration') ? 'Function' : 'Object',
      constructs: has('TSConstructSignatureDeclaration'),
      properties: has('TSIndexSignature') ? undefined : properties,
    };
  }

  private ofExpression(node: Node, scope: Scope): Type | undefined {
    return this.bounded(() => {
      switch (node.type) {
        case 'Literal':
          return literalType(node.value);
        case 'TemplateLiteral':
          return [{ kind: 'String' }];
        case 'UnaryExpression':
          return node.operator === '-' ? this.ofExpression(node.argument, scope) : undefined;
        case 'TSAsExpression':
        case 'TSTypeAssertion': {
          const type = node.typeAnnotation;
          const isConst = type.type === 'TSTypeReference' && entityName(type.typeName)?.[0] === 'const';
          return isConst ? this.ofExpression(node.expression, scope) : this.of(type, scope);
        }
        case 'ParenthesizedExpression':
        case 'TSSatisfiesExpression':
          return this.ofExpression(node.expression, scope);
        case 'SpreadElement':
          return indexed(this.ofExpression(node.argument, scope) ?? OBJECT, [{ kind: 'Number' }]);
        case 'ArrayExpression':
          return tupleOf(
            node.elements,
            (element) => (element && this.ofExpression(element, scope)) ?? OBJECT,
          );
        case 'ObjectExpression':
          return [this.ofMembers(node.properties, scope)];
        default:
          return isFunction(node) ? [{ kind: 'Function' }] : this.ofValueNamed(entityName(node), scope);
      }
    });
  }

  private ofValueNamed(name: string[] | undefined, scope: Scope): Type | undefined {
    const entity = name && this.entities.lookUp(name, scope, 'value');
    if (!entity || entity.declarations.length > 0 || name.length === 1) return entity && this.ofValue(entity);
    const owner = this.ofValueNamed(name.slice(0, -1), scope);
    return owner && indexed(owner, literalType(name.at(-1)));
  }

  private named(node: Node, given: Located[], scope: Scope): Type {
    const name = entityName(node);
    const entity = name && this.entities.lookUp(name, scope, 'type');
    if (entity) return this.declaredBy(entity, given);
    const argument = (index: number): Type =>
      given[index] ? this.of(given[index].node, given[index].scope) : OBJECT;
    return libraryType(name?.join('.') ?? '', argument);
  }

  private of(node: Node, scope: Scope): Type {
    return this.bounded(() => this.read(node, scope)) ?? OBJECT;
  }

  private read(node: Node, scope: Scope): Type | undefined {
    switch (node.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
      case 'TSOptionalType':
        return this.of(node.typeAnnotation, scope);
      case 'TSNamedTupleMember':
        return this.of(node.elementType, scope);
      case 'TSNeverKeyword':
        return [];
      case 'TSLiteralType':
        return this.ofExpression(node.literal, scope);
      case 'TSUnionType':
        return node.types.flatMap((type) => this.of(type, scope));
      case 'TSIntersectionType':
        return node.types.map((type) => this.of(type, scope)).reduce(intersect);
      case 'TSArrayType':
        return arrayOf(() => this.of(node.elementType, scope));
      case 'TSTupleType':
        return tupleOf(node.elementTypes, (element) => this.of(element, scope));
      case 'TSConstructorType':
        return [{ kind: 'Object', constructs: true }];
      case 'TSTypeLiteral':
        return [this.ofMembers(node.members, scope)];
      case 'TSTypeOperator':
        return (node.operator === 'keyof' ? keysOf : (type: Type) => type)(
          this.of(node.typeAnnotation, scope),
        );
      case 'TSIndexedAccessType':
        return indexed(this.of(node.objectType, scope), this.of(node.indexType, scope));
      case 'TSTypeQuery':
        return this.ofValueNamed(entityName(node.exprName), scope);
      case 'TSTypeReference':
        return this.named(node.typeName, located(node.typeArguments, scope), scope);
      case 'TSInterfaceHeritage':
        return this.named(node.expression, located(node.typeArguments, scope), scope);
      case 'TSImportType': {
        const name = (node.qualifier && entityName(node.qualifier)) ?? [];
        const entity = this.entities.imported(node.source.value, name, scope.file);
        return this.declaredBy(entity, located(node.typeArguments, scope));
      }
      default:
        return [{ kind: KEYWORDS[node.type] ?? 'Object' }];
    }
  }

  private bounded(work: () => Type | undefined): Type | undefined {
    if (this.depth === 0) this.steps = 0;
    if (this.depth >= MAX_DEPTH || ++this.steps > MAX_STEPS) return undefined;
    this.depth++;
    const type = work();
    this.depth--;
    return type;
  }
}
