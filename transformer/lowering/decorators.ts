import type { Class, Node } from 'oxc-parser';
import type { Dialect } from '../dialect';

export const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

export const decoratorsOf = (node: Node): Node[] => ('decorators' in node && node.decorators) || [];

export const parametersOf = (member: Node): Node[] =>
  member.type === 'MethodDefinition' ? member.value.params : [];

const isDecorated = (node: Node): boolean => decoratorsOf(node).length > 0;

const hasParameterDecorators = (node: Class): boolean =>
  node.body.body.some((member) => parametersOf(member).some(isDecorated));

export const hasDecorators = (node: Class): boolean =>
  isDecorated(node) || node.body.body.some(isDecorated) || hasParameterDecorators(node);

/** Only the legacy kind can decorate a parameter, which settles it if the tsconfig does not. */
export const hasLegacyDecorators = (classes: Class[], dialect: Dialect): boolean =>
  dialect.legacyDecorators ?? classes.some(hasParameterDecorators);
