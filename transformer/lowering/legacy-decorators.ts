// What tsc does under `experimentalDecorators` and SWC does not.
import type MagicString from 'magic-string';
import type { Class, Node } from 'oxc-parser';
import { mentions } from '../hoisting/mentions';
import { declarationOf } from '../syntax/nodes';
import { Names, nextToken } from '../syntax/text';

/** Before SWC, which lowers `accessor` only along with standard decorators. */
export function expandAccessors(classes: Class[], edits: MagicString): void {
  const text = edits.original;
  let names: Names | undefined;
  for (const { body, id } of classes) {
    for (const member of body.body) {
      if (member.type !== 'AccessorProperty') continue;
      const keyword = text.lastIndexOf('accessor', member.key.start - 'accessor'.length);
      const keyEnd = member.computed ? nextToken(text, member.key.end) + 1 : member.key.end;
      const key = text.slice(keyword + 'accessor'.length, keyEnd);
      const field = `#${(names ??= new Names(text)).fresh('accessor')}`;
      const [modifier, owner] = member.static ? ['static ', id?.name ?? 'this'] : ['', 'this'];
      edits.update(
        keyword,
        keyEnd,
        `get ${key}() { return ${owner}.${field}; } ${modifier}set ${key}(value) { ${owner}.${field} = value; } ${modifier}${field}`,
      );
    }
  }
}

/** The class that `A = _ts_decorate([…], A)` decorates. */
function decoratedName(statement: Node): string | undefined {
  const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (node?.type !== 'AssignmentExpression' || node.left.type !== 'Identifier') return undefined;
  const callee = node.right.type === 'CallExpression' ? node.right.callee : undefined;
  return callee?.type === 'Identifier' && callee.name.startsWith('_ts_decorate') ? node.left.name : undefined;
}

function classIn(node: Node): Class | undefined {
  if (node.type === 'ClassDeclaration') return node;
  const init =
    node.type === 'VariableDeclaration' && node.declarations.length === 1 && node.declarations[0]!.init;
  return init && init.type === 'ClassExpression' ? init : undefined;
}

/** After SWC. Inside a class, its name has to mean what its decorators returned, so it loses its own binding. */
export function rebindDecoratedClasses(statementLists: Node[][], edits: MagicString): void {
  for (const statements of statementLists) {
    const decorated = new Set(statements.map(decoratedName));
    for (const node of statements.map(declarationOf)) {
      const { id, body } = classIn(node) ?? {};
      if (!id || !body || !decorated.has(id.name) || !mentions(body, 'ever').has(id.name)) continue;
      edits.update(node.start, id.end, `let ${id.name}; ${id.name} = class`);
      edits.appendLeft(body.start + 1, `static { ${id.name} = this; }`).appendLeft(body.end, ';');
    }
  }
}
