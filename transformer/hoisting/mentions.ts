import type { Node } from 'oxc-parser';
import { isFunction, isTypeOnly } from '../syntax/nodes';
import { pushChildren } from '../syntax/walk';

/** The variables that code names, whichever scope they belong to. `at once` leaves out functions. */
export function mentions(root: Node, when: 'at once' | 'ever'): Set<string> {
  const names = new Set<string>();
  const stack = [root];
  for (let node; (node = stack.pop());) {
    if (isTypeOnly(node) || (when === 'at once' && isFunction(node))) continue;
    if (node.type === 'Identifier') names.add(node.name);
    else if (node.type === 'MemberExpression' && !node.computed) stack.push(node.object);
    else if (node.type === 'Property' && !node.computed) stack.push(node.value);
    else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') {
      if (node.init) stack.push(node.init);
    } else pushChildren(node, stack);
  }
  return names;
}
