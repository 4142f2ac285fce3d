// `emitDecoratorMetadata`, written as one more decorator. SWC's own differs from tsc's for enums,
// aliases, nullable types and members with no type, which ORMs, validators and injectors all notice.
import type MagicString from 'magic-string';
import type { Class, MethodDefinition, Node, TSTypeAnnotation } from 'oxc-parser';
import type { Declarations } from '../declarations';
import type { Dialect } from '../dialect';
import { Names } from '../syntax/text';
import { constructorOf } from '../typescript/parameter-properties';
import { decoratorsOf, parametersOf } from './decorators';
import { MetadataTypes, type Serialized } from './metadata-types';

export interface Metadata {
  /** The end of the decorator that is applied first, which the metadata has to precede. */
  offset: number;
  entries: Record<string, Serialized | Serialized[]>;
}

function typeOf(node: Node | undefined): Node | undefined {
  if (node?.type === 'TSParameterProperty') return typeOf(node.parameter);
  if (node?.type === 'AssignmentPattern') return typeOf(node.left);
  const type = (node as { typeAnnotation?: TSTypeAnnotation | null } | undefined)?.typeAnnotation
    ?.typeAnnotation;
  if (node?.type !== 'RestElement') return type;
  if (type?.type === 'TSTypeReference') return type.typeArguments?.params[0];
  return type?.type === 'TSArrayType' ? type.elementType : undefined;
}

const isThis = (parameter: Node) => parameter.type === 'Identifier' && parameter.name === 'this';

const parameterTypes = (parameters: Node[], types: MetadataTypes) =>
  parameters.filter((parameter) => !isThis(parameter)).map((parameter) => types.serialize(typeOf(parameter)));

function methodEntries(method: MethodDefinition, owner: Class, types: MetadataTypes): Metadata['entries'] {
  const { returnType, params, async } = method.value;
  if (method.kind === 'method') {
    const returned = returnType
      ? types.serialize(returnType.typeAnnotation)
      : { code: async ? 'Promise' : 'void 0' };
    return { type: { code: 'Function' }, paramtypes: parameterTypes(params, types), returntype: returned };
  }
  const nameOf = ({ key }: MethodDefinition) => ('name' in key ? key.name : key);
  const setter = owner.body.body.find(
    (other) => other.type === 'MethodDefinition' && other.kind === 'set' && nameOf(other) === nameOf(method),
  );
  const parameters = setter ? parametersOf(setter) : [];
  const type = types.serialize(typeOf(parameters.at(-1)) ?? returnType?.typeAnnotation);
  return { type, paramtypes: parameterTypes(parameters, types) };
}

function classMetadata(node: Class, types: MetadataTypes): Metadata[] {
  return node.body.body.flatMap((member): Metadata[] => {
    const isConstructor = member.type === 'MethodDefinition' && member.kind === 'constructor';
    if (isConstructor && member.value !== constructorOf(node)) return [];
    const parameters = parametersOf(member);
    const offset = [isConstructor ? node : member, ...parameters].flatMap(decoratorsOf).at(-1)?.end;
    if (offset === undefined) return [];
    if (isConstructor) return [{ offset, entries: { paramtypes: parameterTypes(parameters, types) } }];
    if (member.type === 'MethodDefinition') return [{ offset, entries: methodEntries(member, node, types) }];
    return [{ offset, entries: { type: types.serialize(typeOf(member)) } }];
  });
}

export function findMetadata(
  classes: Class[],
  dialect: Dialect,
  declarations: () => Declarations,
): Metadata[] {
  if (!dialect.decoratorMetadata) return [];
  return classes.flatMap((node) =>
    classMetadata(node, new MetadataTypes(declarations, node.body.start, dialect)),
  );
}

/** The variables whose imports the metadata keeps. */
export const metadataVariables = (all: Metadata[]): string[] =>
  all.flatMap(({ entries }) => Object.values(entries).flat()).flatMap(({ variable }) => variable ?? []);

/** A name that is only a type throws when it is read. */
const helpers = (metadata: string, constructorFor: string) => `
function ${metadata}(entries) {
  return (target, key) => {
    for (const name in entries) globalThis.Reflect.metadata?.("design:" + name, entries[name])(target, key);
  };
}
function ${constructorFor}(read) {
  let type;
  try { type = read(); } catch {}
  return typeof type === "function" ? type : Object;
}`;

export function addMetadata(all: Metadata[], edits: MagicString): void {
  if (all.length === 0) return;
  const names = new Names(edits.original);
  const [metadata, constructorFor] = [names.fixed('metadata'), names.fixed('constructorFor')];
  const codeOf = (type: Serialized | Serialized[]): string => {
    if (Array.isArray(type)) return `[${type.map(codeOf).join(', ')}]`;
    return type.isGuarded ? `${constructorFor}(() => ${type.code})` : type.code;
  };
  for (const { offset, entries } of all) {
    const properties = Object.entries(entries).map(([name, type]) => `${name}: ${codeOf(type)}`);
    edits.appendLeft(offset, ` @${metadata}({ ${properties.join(', ')} }) `);
  }
  edits.append(helpers(metadata, constructorFor));
}
