// As much of a type as decorator metadata depends on.
import type { Node } from 'oxc-parser';

/** Most are the constructor that metadata records. */
export type Kind =
  | 'String'
  | 'Number'
  | 'Boolean'
  | 'BigInt'
  | 'Symbol'
  | 'Array'
  | 'Function'
  | 'Object'
  | 'null'
  | 'undefined'
  | 'any';

export interface Member {
  kind: Kind;
  literal?: string | number;
  /** It has a construct signature. */
  constructs?: boolean;
  /** What a number indexes: the elements of an array or a tuple. */
  elements?: (index?: number) => Type;
  /** Undefined when they are not known. */
  properties?: () => Properties;
}

export type Properties = Map<string, () => Type>;

/** The members of a union, so `never` has none. */
export type Type = Member[];

/** Also any type that only a type checker could work out. */
export const OBJECT: Type = [{ kind: 'Object' }];

export const KEYWORDS: Partial<Record<Node['type'], Kind>> = {
  TSStringKeyword: 'String',
  TSTemplateLiteralType: 'String',
  TSNumberKeyword: 'Number',
  TSBooleanKeyword: 'Boolean',
  TSBigIntKeyword: 'BigInt',
  TSSymbolKeyword: 'Symbol',
  TSFunctionType: 'Function',
  TSVoidKeyword: 'undefined',
  TSUndefinedKeyword: 'undefined',
  TSNullKeyword: 'null',
  TSAnyKeyword: 'any',
};

const LITERALS: Record<string, Kind> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
};
const PRIMITIVES: Kind[] = ['String', 'Number', 'Boolean', 'BigInt', 'Symbol', 'null', 'undefined'];

export const isNullish = ({ kind }: Member): boolean => kind === 'null' || kind === 'undefined';
export const isPrimitive = ({ kind }: Member): boolean => PRIMITIVES.includes(kind);

export function literalType(value: unknown): Type {
  const kind = value === null ? 'null' : (LITERALS[typeof value] ?? 'Object');
  return [typeof value === 'string' || typeof value === 'number' ? { kind, literal: value } : { kind }];
}

export const arrayOf = (elements: NonNullable<Member['elements']>): Type => [{ kind: 'Array', elements }];

export const tupleOf = <Element>(elements: Element[], typeOf: (element: Element) => Type): Type =>
  arrayOf((index) => (index === undefined ? elements : elements.slice(index, index + 1)).flatMap(typeOf));

/** One object type from an interface's declarations and bases. */
export function merge(parts: Member[]): Member {
  const properties = (): Properties => new Map(parts.flatMap((part) => [...(part.properties?.() ?? [])]));
  return {
    kind: parts.some(({ kind }) => kind === 'Function') ? 'Function' : 'Object',
    constructs: parts.some(({ constructs }) => constructs),
    properties: parts.some((part) => part.properties) ? properties : undefined,
  };
}

function intersectMembers(a: Member, b: Member): Type {
  if (a.kind === 'any' || b.kind === 'any') return [{ kind: 'any' }];
  if (isPrimitive(a) && isPrimitive(b)) return a.kind === b.kind ? [a] : [];
  if (isNullish(a) || isNullish(b)) return [];
  if (isPrimitive(a) || isPrimitive(b)) return [isPrimitive(a) ? a : b];
  return [{ ...merge([a, b]), kind: 'Object' }];
}

export const intersect = (left: Type, right: Type): Type =>
  left.flatMap((a) => right.flatMap((b) => intersectMembers(a, b)));

export function keysOf([member, ...others]: Type): Type {
  if (!member?.properties || others.length > 0) return OBJECT;
  return [...member.properties().keys()].flatMap((key) => literalType(/^\d+$/.test(key) ? Number(key) : key));
}

/** `object[index]` */
export function indexed(object: Type, index: Type): Type {
  return object.flatMap(({ elements, properties }) => {
    const known = properties?.();
    return index.flatMap(({ kind, literal }) => {
      if (elements && kind === 'Number') return elements(literal as number | undefined);
      return known?.get(String(literal))?.() ?? OBJECT;
    });
  });
}

/** The constructor for a type that was reached by its name, as in tsc's `getTypeReferenceSerializationKind`. */
export function constructorOf(type: Type, strictNullChecks: boolean): string {
  const members = strictNullChecks ? type : type.filter((member) => !isNullish(member));
  const [first] = members;
  if (!first) return 'void 0';
  if (first.kind === 'any' || members.some(({ kind }) => kind !== first.kind)) return 'Object';
  if (isPrimitive(first)) return isNullish(first) ? 'void 0' : first.kind;
  return members.length === 1 ? first.kind : 'Object';
}
