// The constructor that `emitDecoratorMetadata` records for a type, as in tsc's `serializeTypeNode`.
import type { Node, Program } from 'oxc-parser';
import { declarationOf, rootOfName } from '../syntax/nodes';

/** Code, or the name of a value that can only be looked at when the class is defined. */
export type Serialized = string | { reference: string; variable: string };

const FIXED: Partial<Record<Node['type'], string>> = {
  TSStringKeyword: 'String',
  TSTemplateLiteralType: 'String',
  TSNumberKeyword: 'Number',
  TSBooleanKeyword: 'Boolean',
  TSBigIntKeyword: 'BigInt',
  TSSymbolKeyword: 'Symbol',
  TSArrayType: 'Array',
  TSTupleType: 'Array',
  TSFunctionType: 'Function',
  TSConstructorType: 'Function',
  TSVoidKeyword: 'void 0',
  TSUndefinedKeyword: 'void 0',
  TSNullKeyword: 'void 0',
  TSNeverKeyword: 'void 0',
};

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

export class MetadataTypes {
  private readonly aliases = new Map<string, Node>();

  constructor(
    program: Program,
    private readonly text: string,
    private readonly strictNullChecks: boolean,
  ) {
    for (const node of program.body.map(declarationOf)) {
      if (node.type === 'TSTypeAliasDeclaration') this.aliases.set(node.id.name, node.typeAnnotation);
    }
  }

  private common(types: Node[], within: string[]): Serialized {
    const ignored = this.strictNullChecks ? /^TSNeverKeyword$/ : /^TS(Never|Null|Undefined)Keyword$/;
    const all = types.filter(({ type }) => !ignored.test(type)).map((type) => this.serialize(type, within));
    return new Set(all.map((one) => JSON.stringify(one))).size > 1 ? 'Object' : (all[0] ?? 'void 0');
  }

  private named(name: Node, within: string[]): Serialized {
    const root = rootOfName(name);
    if (root.type !== 'Identifier' || within.includes(root.name)) return 'Object';
    if (root.name === 'ReadonlyArray') return 'Array';
    const alias = root === name && this.aliases.get(root.name);
    const aliased = alias && this.serialize(alias, [...within, root.name]);
    if (typeof aliased === 'string' && aliased !== 'Object') return aliased;
    // A value may share the alias's name, as with `type Kind = keyof typeof Kind`.
    return { reference: this.text.slice(name.start, name.end), variable: root.name };
  }

  /** `within` names the aliases that are being expanded. */
  serialize(type: Node | undefined, within: string[] = []): Serialized {
    switch (type?.type) {
      case undefined:
        return 'Object';
      case 'TSTypeReference':
        return this.named(type.typeName, within);
      case 'TSParenthesizedType':
        return this.serialize(type.typeAnnotation, within);
      case 'TSTypeOperator':
        return type.operator === 'readonly' ? this.serialize(type.typeAnnotation, within) : 'Object';
      case 'TSLiteralType':
        return literalType(type.literal);
      case 'TSTypePredicate':
        return type.asserts ? 'void 0' : 'Boolean';
      case 'TSUnionType':
      case 'TSIntersectionType':
        return this.common(type.types, within);
      case 'TSConditionalType':
        return this.common([type.trueType, type.falseType], within);
      default:
        return FIXED[type!.type] ?? 'Object';
    }
  }
}
