// Enums whose members are all constants, which is nearly all of them. SWC lowers the others.
import type MagicString from 'magic-string';
import type { Node, TSEnumDeclaration } from 'oxc-parser';
import type { Declarations } from '../declarations';
import { evaluate, type Constant } from '../declarations/constants';
import { keyName } from '../syntax/nodes';
import { quote, replace } from '../syntax/text';
import { constantCode, type Inlined } from './const-enums';

/** The value of each enum's members, or undefined for one that is computed at run time. */
export type EnumValues = Map<Node, (Constant | undefined)[]>;

/** Undefined if a member refers to a name. */
function literalValues(node: TSEnumDeclaration): Constant[] | undefined {
  const values: Constant[] = [];
  for (const { initializer } of node.body.members) {
    const previous = values.at(-1) ?? -1;
    const counted = typeof previous === 'number' ? previous + 1 : undefined;
    const value = initializer ? evaluate(initializer, () => undefined) : counted;
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

export function findEnumValues(notable: Node[], declarations: () => Declarations): EnumValues {
  const enums = notable.filter((node) => node.type === 'TSEnumDeclaration');
  return new Map(enums.map((node) => [node, literalValues(node) ?? declarations().membersOf(node)]));
}

/** The initialisers that give way to their values. */
export function constantInitialisers(enums: EnumValues): Inlined[] {
  return [...enums].flatMap(([node, values]) =>
    (node as TSEnumDeclaration).body.members.flatMap(({ initializer }, index) => {
      const value = values[index];
      return initializer && value !== undefined
        ? { start: initializer.start, end: initializer.end, value }
        : [];
    }),
  );
}

export function rewriteEnum(node: TSEnumDeclaration, enums: EnumValues, edits: MagicString): void {
  const { name } = node.id;
  const members = node.body.members.map(({ id }, index) => {
    const key = quote(keyName(id)!);
    const value = enums.get(node)![index]!;
    const assignment = `${name}[${key}] = ${constantCode(value)}`;
    return typeof value === 'string' ? `${assignment};` : `${name}[${assignment}] = ${key};`;
  });
  replace(edits, node, `var ${name} = ${name} || {}; ${members.join(' ')}`);
}
