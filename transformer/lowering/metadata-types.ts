// The constructor that `emitDecoratorMetadata` records for a type, as in tsc's `serializeTypeNode`.
import type { Node } from 'oxc-parser';
import type { Declarations } from '../declarations';
import { KEYWORDS } from '../declarations/type';
import type { Dialect } from '../dialect';
import { entityName } from '../syntax/nodes';

export interface Serialized {
  code: string;
  /** The code names something that may not exist, or be no function, which can only be told at run time. */
  isGuarded?: boolean;
  /** The variable that the type names, if its import has to stay. */
  variable?: string;
}

const OBJECT: Serialized = { code: 'Object' };
const NOTHING: Serialized = { code: 'void 0' };

const LITERALS: Record<string, string> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
};

function literalType(literal: Node): string {
  if (literal.type === 'UnaryExpression') return literalType(literal.argument);
  return literal.type === 'Literal' ? (LITERALS[typeof literal.value] ?? 'void 0') : 'String';
}

const bare = (type: Node): Node => (type.type === 'TSParenthesizedType' ? bare(type.typeAnnotation) : type);

/** Anything but a plain name is the same only as itself. */
const nameIn = (type: Node): unknown =>
  type.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : type;

/** The types of one class's members. */
export class MetadataTypes {
  constructor(
    private readonly declarations: () => Declarations,
    /** An offset in the class, from where tsc looks names up. */
    private readonly offset: number,
    private readonly dialect: Dialect,
  ) {}

  private common(written: Node[], isIntersection = false): Serialized {
    const types = written.map(bare);
    if (isIntersection && types.some(({ type }) => type === 'TSNeverKeyword')) return NOTHING;
    const isIgnored = ({ type }: Node): boolean =>
      type === (isIntersection ? 'TSUnknownKeyword' : 'TSNeverKeyword') ||
      (!this.dialect.strictNullChecks && (type === 'TSNullKeyword' || type === 'TSUndefinedKeyword'));
    const counted = types.filter((type) => !isIgnored(type));
    const [first = NOTHING, ...others] = counted.map((type) => this.serialize(type));
    if (others.some(({ code }) => code !== first.code)) return OBJECT;
    // tsc keeps an import for a union only if every member has the same name.
    const readsVariable = first.code.split('.')[0] === first.variable;
    return readsVariable || new Set(counted.map(nameIn)).size === 1 ? first : { code: first.code };
  }

  private named(node: Node): Serialized {
    const name = entityName(node);
    if (!name) return OBJECT;
    const { strictNullChecks, isolatedModules, hoistsClasses } = this.dialect;
    const type = this.declarations().namedType(name, this.offset, strictNullChecks);
    if (type.kind === 'fixed') return { code: type.code, variable: type.keepsImport ? name[0] : undefined };
    if (type.kind === 'class' && type.isDeclaredBelow && hoistsClasses) return NOTHING;
    // Under `isolatedModules` ts-jest guards every import, so a class that a cycle has yet to define is `Object`.
    return { code: name.join('.'), isGuarded: type.kind === 'unknown' || isolatedModules, variable: name[0] };
  }

  serialize(type: Node | undefined): Serialized {
    switch (type?.type) {
      case undefined:
        return OBJECT;
      case 'TSTypeReference':
        return this.named(type.typeName);
      case 'TSParenthesizedType':
        return this.serialize(type.typeAnnotation);
      case 'TSTypeOperator':
        return type.operator === 'readonly' ? this.serialize(type.typeAnnotation) : OBJECT;
      case 'TSLiteralType':
        return { code: literalType(type.literal) };
      case 'TSTypePredicate':
        return type.asserts ? NOTHING : { code: 'Boolean' };
      case 'TSArrayType':
      case 'TSTupleType':
        return { code: 'Array' };
      case 'TSConstructorType':
        return { code: 'Function' };
      case 'TSUnionType':
      case 'TSIntersectionType':
        return this.common(type.types, type.type === 'TSIntersectionType');
      case 'TSConditionalType':
        return this.common([type.trueType, type.falseType]);
      case 'TSVoidKeyword':
      case 'TSUndefinedKeyword':
      case 'TSNullKeyword':
      case 'TSNeverKeyword':
        return NOTHING;
      case 'TSAnyKeyword':
        return OBJECT;
      default:
        return { code: KEYWORDS[type!.type] ?? 'Object' };
    }
  }
}
