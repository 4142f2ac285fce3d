import type { Node } from 'oxc-parser';
import { unwrap } from '../syntax/nodes';

/** Babel has no node for parentheses, so Istanbul's locations leave them out. */
export function withoutParentheses(node: Node): Node {
  while (node.type === 'ParenthesizedExpression') node = node.expression;
  return node;
}

/** Whether the value takes its name from whatever it is assigned to. */
export function isAnonymousFunction(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === 'ArrowFunctionExpression') return true;
  return (node.type === 'FunctionExpression' || node.type === 'ClassExpression') && !node.id;
}

export function isFunctionOrClass({ type }: Node): boolean {
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'ClassExpression';
}

const HEEDS_HINT = new Set<Node['type']>([
  'ArrowFunctionExpression',
  'AssignmentPattern',
  'ClassDeclaration',
  'ConditionalExpression',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
  'FunctionDeclaration',
  'FunctionExpression',
  'LogicalExpression',
  'PropertyDefinition',
  'SwitchCase',
  'VariableDeclaration',
  'VariableDeclarator',
]);

/** Istanbul counts the methods of objects and classes as functions, but not private ones. */
export function isCountedMethod(node: Node): boolean {
  if (node.type === 'Property') return node.method || node.kind !== 'init';
  return node.type === 'MethodDefinition' && node.key.type !== 'PrivateIdentifier';
}

/** Istanbul reads `ignore next` only on the kinds of node that it visits. */
export function heedsHint(node: Node): boolean {
  return node.type.endsWith('Statement') || HEEDS_HINT.has(node.type) || isCountedMethod(node);
}
