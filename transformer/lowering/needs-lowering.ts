// Loading and running SWC costs more than all else that a file needs, so it is kept for these.
import type { Class, Node, Program } from 'oxc-parser';
import type { Dialect } from '../dialect';
import { declarationOf } from '../syntax/nodes';
import type { EnumValues } from '../typescript/enums';
import { constructorOf, parameterProperties, superCallOf } from '../typescript/parameter-properties';
import { hasDecorators, isClass } from './decorators';

const initialisersOf = (node: Class): Node[] =>
  node.body.body.flatMap((member) =>
    member.type === 'PropertyDefinition' && !member.static && member.value ? [member.value] : [],
  );

/** Whether a field may read a parameter property, which native fields would do before it is set. */
export function fieldsFollowParameters(node: Class, text: string, dialect: Dialect): boolean {
  if (dialect.fieldsComeFirst || parameterProperties(node).length === 0) return false;
  return initialisersOf(node).some(({ start, end }) => /\bthis\b/.test(text.slice(start, end)));
}

function classNeedsLowering(node: Class, text: string, dialect: Dialect): boolean {
  if (hasDecorators(node) || node.body.body.some(({ type }) => type === 'AccessorProperty')) return true;
  const hasParameterProperties = parameterProperties(node).length > 0;
  if (hasParameterProperties && node.superClass && !superCallOf(constructorOf(node)!)) return true;
  if (!dialect.assignsFields) return fieldsFollowParameters(node, text, dialect);
  // Native fields would come before parameter properties, and cannot be added twice to what a base class returns.
  return (hasParameterProperties || node.superClass !== null) && initialisersOf(node).length > 0;
}

let hasUsing: boolean | undefined;

function nodeHasUsing(): boolean {
  try {
    new Function('{ using resource = null; }');
    return true;
  } catch {
    return false;
  }
}

export function needsLowering(
  notable: Node[],
  enums: EnumValues,
  program: Program,
  text: string,
  dialect: Dialect,
): boolean {
  let topLevel: Set<Node> | undefined;
  return notable.some((node) => {
    if (isClass(node)) return classNeedsLowering(node, text, dialect);
    if (node.type === 'VariableDeclaration') return !(hasUsing ??= nodeHasUsing());
    if (node.type !== 'TSEnumDeclaration') return true;
    topLevel ??= new Set(program.body.map(declarationOf));
    return !topLevel.has(node) || enums.get(node)!.includes(undefined);
  });
}
