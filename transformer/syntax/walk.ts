// Walks keep their own stack, because generated code has chains that are deeper than the call stack.
import type { Node } from 'oxc-parser';
import { visitorKeys } from '../oxc';

const TYPE_KEYS = new Set([
  'typeAnnotation',
  'typeParameters',
  'typeArguments',
  'superTypeArguments',
  'returnType',
  'implements',
]);

const VALUE_KEYS = new Map(
  Object.entries(visitorKeys).map(([type, keys]) => [type, keys.filter((key) => !TYPE_KEYS.has(key))]),
);

/** Adds a node's children, less its type annotations, so that the first is the next to be popped. */
export function pushChildren(node: Node, stack: Node[]): void {
  const keys = VALUE_KEYS.get(node.type)!;
  for (let key = keys.length - 1; key >= 0; key--) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[keys[key]!];
    if (!child) continue;
    if (!Array.isArray(child)) stack.push(child);
    else for (let index = child.length - 1; index >= 0; index--) if (child[index]) stack.push(child[index]!);
  }
}

/** Visits parents before their children, and the children only if `visit` returns true. */
export function walk(root: Node, visit: (node: Node) => boolean): void {
  const stack = [root];
  for (let node; (node = stack.pop());) if (visit(node)) pushChildren(node, stack);
}
