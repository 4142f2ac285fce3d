// What a file's decorators need.
import type { Class, Node, TSTypeAnnotation } from 'oxc-parser';
import { rootOfName } from '../syntax/nodes';

export const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

const isDecorated = (node: Node): boolean => 'decorators' in node && Boolean(node.decorators?.length);

const parametersOf = (member: Node): Node[] =>
  member.type === 'MethodDefinition' ? member.value.params : [];

export const hasParameterDecorators = (node: Class): boolean =>
  node.body.body.some((member) => parametersOf(member).some(isDecorated));

export const hasDecorators = (node: Class): boolean =>
  isDecorated(node) || node.body.body.some(isDecorated) || hasParameterDecorators(node);

function annotationOf(node: Node): TSTypeAnnotation | null | undefined {
  if (node.type === 'TSParameterProperty') return annotationOf(node.parameter);
  if (node.type === 'AssignmentPattern') return annotationOf(node.left);
  if (node.type === 'MethodDefinition') return node.value.returnType;
  return (node as { typeAnnotation?: TSTypeAnnotation | null }).typeAnnotation;
}

/** The variable that stands for a type at run time, if one does. */
function variableOf(type: Node | undefined): string | undefined {
  switch (type?.type) {
    case 'TSTypeReference': {
      const root = rootOfName(type.typeName);
      return root.type === 'Identifier' ? root.name : undefined;
    }
    case 'TSParenthesizedType':
      return variableOf(type.typeAnnotation);
    case 'TSUnionType':
    case 'TSIntersectionType': {
      const present = type.types.filter((part) => !/^TS(Null|Undefined|Never)Keyword$/.test(part.type));
      const variables = new Set(present.map(variableOf));
      return variables.size === 1 ? [...variables][0] : undefined;
    }
    default:
      return undefined;
  }
}

function serializedType(node: Node): Node | undefined {
  const type = annotationOf(node)?.typeAnnotation;
  return node.type === 'RestElement' && type?.type === 'TSArrayType' ? type.elementType : type;
}

/** The variables that `emitDecoratorMetadata` makes a class read. */
export function metadataVariables(node: Class): string[] {
  return node.body.body.flatMap((member) => {
    const parameters = parametersOf(member);
    const isConstructor = member.type === 'MethodDefinition' && member.kind === 'constructor';
    if (!isDecorated(isConstructor ? node : member) && !parameters.some(isDecorated)) return [];
    return [member, ...parameters].flatMap((typed) => variableOf(serializedType(typed)) ?? []);
  });
}
