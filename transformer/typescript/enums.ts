// Enums of plain numbers and strings, which is nearly all of them. SWC lowers the others.
import type MagicString from 'magic-string';
import type { Node, TSEnumDeclaration, TSEnumMember } from 'oxc-parser';
import { quote, replace } from '../syntax/text';

function literalValue(node: Node): string | number | undefined {
  if (node.type === 'Literal') {
    return typeof node.value === 'string' || typeof node.value === 'number' ? node.value : undefined;
  }
  const negated = node.type === 'UnaryExpression' && node.operator === '-' && literalValue(node.argument);
  return typeof negated === 'number' ? -negated : undefined;
}

export const isLiteralEnum = (node: TSEnumDeclaration): boolean =>
  node.body.members.every(
    ({ id, initializer }) =>
      id.type !== 'TemplateLiteral' && (!initializer || literalValue(initializer) !== undefined),
  );

const keyOf = ({ id }: TSEnumMember): string =>
  quote(id.type === 'Identifier' ? id.name : (literalValue(id) as string));

export function rewriteEnum(node: TSEnumDeclaration, edits: MagicString): void {
  const { name } = node.id;
  let next = 0;
  const members = node.body.members.map((member) => {
    const key = keyOf(member);
    const value = member.initializer ? literalValue(member.initializer)! : next;
    if (typeof value === 'string') return `${name}[${key}] = ${quote(value)};`;
    next = value + 1;
    return `${name}[${name}[${key}] = ${value}] = ${key};`;
  });
  replace(edits, node, `var ${name} = ${name} || {}; ${members.join(' ')}`);
}
