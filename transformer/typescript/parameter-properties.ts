// `constructor(private x)`.
import type MagicString from 'magic-string';
import type { Class, Function as FunctionNode, Node } from 'oxc-parser';
import type { Dialect } from '../dialect';
import { boundNames, unwrap } from '../syntax/nodes';

export function constructorOf(node: Class): FunctionNode | undefined {
  for (const member of node.body.body) {
    if (member.type === 'MethodDefinition' && member.kind === 'constructor' && member.value.body) {
      return member.value;
    }
  }
  return undefined;
}

export const parameterProperties = (node: Class): string[] =>
  constructorOf(node)?.params.flatMap((parameter) =>
    parameter.type === 'TSParameterProperty' ? boundNames(parameter.parameter) : [],
  ) ?? [];

/** The statement of a constructor's body that is its `super()` call. */
export const superCallOf = (constructor: FunctionNode): Node | undefined =>
  constructor.body!.body.find((statement) => {
    const call = statement.type === 'ExpressionStatement' ? unwrap(statement.expression) : undefined;
    return call?.type === 'CallExpression' && call.callee.type === 'Super';
  });

export function assignParameterProperties(node: Class, edits: MagicString, dialect: Dialect): void {
  const names = parameterProperties(node);
  if (names.length === 0) return;
  const constructor = constructorOf(node)!;
  const offset = superCallOf(constructor)?.end ?? constructor.body!.start + 1;
  edits.appendLeft(offset, names.map((name) => `;this.${name} = ${name};`).join(''));
  if (!dialect.assignsFields) edits.appendLeft(node.body.start + 1, names.map((name) => `${name};`).join(''));
}
