// Small questions about syntax nodes.
import type { ModuleExportName, Node } from 'oxc-parser';

/** The expression inside any parentheses and type-only wrappers. */
export function unwrap(node: Node): Node {
  for (;;) {
    switch (node.type) {
      case 'ParenthesizedExpression':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSTypeAssertion':
      case 'TSInstantiationExpression':
        node = node.expression;
        break;
      default:
        return node;
    }
  }
}

/** The declaration that an `export` statement holds, or the statement itself. */
export function declarationOf(statement: Node): Node {
  const isExport =
    statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  return (isExport && statement.declaration) || statement;
}

export const isFunction = ({ type }: Node): boolean =>
  type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';

export const nameOf = (node: ModuleExportName): string => (node.type === 'Literal' ? node.value : node.name);

/** The leftmost name of `a.b.c` in a type, a namespace's name or an alias. */
export function rootOfName(node: Node): Node {
  while (node.type === 'TSQualifiedName') node = node.left;
  return node;
}

/** The text of a key that is a name, a string or a number. */
export function keyName(node: Node): string | undefined {
  if (node.type === 'TemplateLiteral')
    return node.expressions.length === 0 ? (node.quasis[0]!.value.cooked ?? undefined) : undefined;
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : undefined;
}

/** The parts of `a.b.c` or `a.b['c']`, in a type or an expression. */
export function entityName(node: Node): string[] | undefined {
  const parts: string[] = [];
  while (node.type === 'TSQualifiedName' || node.type === 'MemberExpression') {
    const key: Node = node.type === 'TSQualifiedName' ? node.right : node.property;
    const name = 'computed' in node && node.computed && key.type === 'Identifier' ? undefined : keyName(key);
    if (name === undefined) return undefined;
    parts.push(name);
    node = node.type === 'TSQualifiedName' ? node.left : node.object;
  }
  return node.type === 'Identifier' ? [node.name, ...parts.reverse()] : undefined;
}

/** The names that a pattern or a declaration binds. */
export function boundNames(node: Node | null, names: string[] = []): string[] {
  switch (node?.type) {
    case 'Identifier':
      names.push(node.name);
      break;
    case 'VariableDeclaration':
      for (const { id } of node.declarations) boundNames(id, names);
      break;
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
      return boundNames(node.id, names);
    case 'TSModuleDeclaration':
      return boundNames(rootOfName(node.id), names);
    case 'ImportDeclaration':
      for (const { local } of node.specifiers) names.push(local.name);
      break;
    case 'ObjectPattern':
      for (const part of node.properties) boundNames(part.type === 'Property' ? part.value : part, names);
      break;
    case 'ArrayPattern':
      for (const element of node.elements) boundNames(element, names);
      break;
    case 'AssignmentPattern':
      return boundNames(node.left, names);
    case 'RestElement':
      return boundNames(node.argument, names);
  }
  return names;
}

/** Whether a statement or a class member leaves nothing behind in JavaScript. */
export function isTypeOnly(node: Node): boolean {
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TSNamespaceExportDeclaration':
    case 'TSIndexSignature':
    case 'TSAbstractMethodDefinition':
    case 'TSAbstractAccessorProperty':
      return true;
    case 'TSAbstractPropertyDefinition':
      return node.decorators.length === 0;
    case 'PropertyDefinition':
      return node.declare === true && node.decorators.length === 0;
    case 'MethodDefinition':
      return node.value.body === null;
    case 'VariableDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return node.declare === true;
    case 'TSModuleDeclaration':
      return node.declare || !node.body || node.body.body.every(isTypeOnlyInNamespace);
    case 'ImportDeclaration':
    case 'TSImportEqualsDeclaration':
      return node.importKind === 'type';
    case 'ExportAllDeclaration':
      return node.exportKind === 'type';
    case 'ExportNamedDeclaration':
      return node.declaration ? isTypeOnly(node.declaration) : node.exportKind === 'type';
    case 'ExportDefaultDeclaration':
      return isTypeOnly(node.declaration);
    default:
      return false;
  }
}

const isTypeOnlyInNamespace = (node: Node): boolean =>
  node.type === 'TSImportEqualsDeclaration' || isTypeOnly(node);

export const isDirective = (node: Node): boolean =>
  node.type === 'ExpressionStatement' && typeof node.directive === 'string';
