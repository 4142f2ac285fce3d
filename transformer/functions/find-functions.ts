import type { Node, Program } from 'oxc-parser';
import { isDirective } from '../syntax/nodes';
import { walk } from '../syntax/walk';

export interface Span {
  start: number;
  end: number;
}

export interface FoundFunction {
  /** Its place among its siblings, after those of the functions around it, as in `2.0`. */
  id: string;
  /** Its own, or that of the variable or property that it is written for. */
  name: string | undefined;
  /** Where its signature starts. */
  start: number;
  body: Span;
  /** Where a statement can go first in the body. Undefined if the body is an expression. */
  entry: number | undefined;
  parent: FoundFunction | undefined;
  children: FoundFunction[];
}

type Label = { name: string | undefined; start?: number };

function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'PrivateIdentifier') return `#${node.name}`;
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'MemberExpression' ? nameOf(node.property) : undefined;
}

/** Hands a name down from a declaration to its value, also through a wrapper such as `memo(...)`. */
function labelChildren(node: Node, labels: Map<Node | null, Label>): void {
  const name = labels.get(node)?.name;
  switch (node.type) {
    case 'VariableDeclarator':
      return void labels.set(node.init, { name: nameOf(node.id) });
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return void labels.set(node.right, { name: nameOf(node.left) });
    case 'Property':
    case 'MethodDefinition':
    case 'PropertyDefinition': {
      const key = nameOf(node.key);
      return void labels.set(node.value, { name: name && key ? `${name}.${key}` : key, start: node.start });
    }
    case 'ClassDeclaration':
    case 'ClassExpression':
      return node.body.body.forEach((member) => labels.set(member, { name: node.id?.name ?? name }));
    case 'ParenthesizedExpression':
      return void labels.set(node.expression, { name });
    case 'CallExpression':
      if (node.callee.type !== 'MemberExpression') labels.set(node.arguments[0] ?? null, { name });
  }
}

/** A function in a default parameter is outside the body, so it is a sibling. */
function nest(functions: FoundFunction[]): void {
  const outermost: FoundFunction[] = [];
  let parent: FoundFunction | undefined;
  for (const found of functions) {
    while (parent && parent.body.end < found.body.end) parent = parent.parent;
    const place = (parent?.children ?? outermost).push(found) - 1;
    found.id = parent ? `${parent.id}.${place}` : `${place}`;
    found.parent = parent;
    parent = found;
  }
}

/** The functions, methods and accessors under a node, in the order of their bodies. */
export function findFunctions(root: Program | Node): FoundFunction[] {
  const functions: FoundFunction[] = [];
  const labels = new Map<Node | null, Label>();
  walk(root, (node) => {
    labelChildren(node, labels);
    const { type } = node;
    if (type !== 'FunctionDeclaration' && type !== 'FunctionExpression' && type !== 'ArrowFunctionExpression')
      return true;
    const { body } = node;
    if (!body) return true;
    const { name, start = node.start } = labels.get(node) ?? {};
    const entry =
      body.type === 'BlockStatement' ? (body.body.findLast(isDirective)?.end ?? body.start + 1) : undefined;
    functions.push({
      id: '',
      name: node.id?.name ?? name,
      start,
      body,
      entry,
      parent: undefined,
      children: [],
    });
    return true;
  });
  nest(functions.sort((a, b) => a.body.start - b.body.start));
  return functions;
}
