import type * as ast from 'oxc-parser';
import type { Scope } from './values';

function namesIn(pattern: ast.Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'Property':
      return namesIn(pattern.value);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'AssignmentPattern':
    case 'TSQualifiedName':
      return namesIn(pattern.left);
    default:
      return [];
  }
}

function declaredNames(node: ast.Node): string[] {
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesIn(id));
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
  return 'id' in node ? namesIn(node.id) : [];
}

/** Binds each name as it is before the first statement runs, and gives those declared with `export`. */
export function hoistDeclarations(statements: ast.Node[], scope: Scope): string[] {
  const exported: string[] = [];
  for (const statement of statements) {
    const node = ('declaration' in statement && statement.declaration) || statement;
    if (node.type === 'TSDeclareFunction' || ('declare' in node && node.declare)) continue;
    for (const name of declaredNames(node)) {
      if (node !== statement) exported.push(name);
      if (node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration') {
        scope.types.add(name);
      } else if (node.type === 'FunctionDeclaration') {
        scope.bindings.set(name, { kind: node.async || node.generator ? 'function' : 'class' });
      } else if (!scope.bindings.has(name)) {
        scope.bindings.set(name, node.type.includes('Import') ? 'imported' : 'uninitialised');
      }
    }
  }
  return exported;
}
