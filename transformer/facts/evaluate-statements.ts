import type * as ast from 'oxc-parser';
import { assertAssignable, evaluateClass } from './evaluate-class';
import { evaluate, evaluateKey, evaluatePrimitive, readMember } from './evaluate-expression';
import { hoistDeclarations } from './hoist-declarations';
import { Effect, OTHER, PRIMITIVE, Scope, type Value } from './values';

const REASONS: Partial<Record<ast.Node['type'], string>> = {
  DoWhileStatement: 'runs a loop',
  ForInStatement: 'runs a loop',
  ForOfStatement: 'runs a loop',
  ForStatement: 'runs a loop',
  IfStatement: "runs an 'if' statement",
  SwitchStatement: "runs a 'switch' statement",
  ThrowStatement: 'throws',
  TryStatement: "runs a 'try' statement",
  TSExportAssignment: "assigns with 'export ='",
  WhileStatement: 'runs a loop',
};

function bind(pattern: ast.Node, value: Value, scope: Scope): void {
  if (pattern.type === 'Identifier') {
    scope.bindings.set(pattern.name, value);
  } else if (pattern.type === 'ArrayPattern' && value.kind === 'array') {
    for (const element of pattern.elements) if (element) bind(element, OTHER, scope);
  } else if (pattern.type === 'ObjectPattern' && value.kind === 'object') {
    for (const property of pattern.properties) {
      if (property.type === 'RestElement') throw new Effect(property, 'destructures the rest of an object');
      const name = evaluateKey(property.key, property.computed, scope);
      bind(property.value, readMember(value, name, property), scope);
    }
  } else {
    throw new Effect(pattern, 'destructures a value, which may run code or throw');
  }
}

function evaluateVariables(node: ast.VariableDeclaration, scope: Scope): void {
  if (node.kind.endsWith('using')) throw new Effect(node, 'disposes of a resource');
  for (const { id, init } of node.declarations) {
    if (init) bind(id, evaluate(init, scope), scope);
    // A second `var` with no value keeps the first one's.
    else bind(id, node.kind === 'var' ? OTHER : PRIMITIVE, scope);
  }
}

/** An enum or a namespace adds to whatever already has its name. */
function mergeTarget(name: string, scope: Scope): Value {
  const earlier = scope.bindings.get(name);
  const target: Value = typeof earlier === 'object' ? earlier : { kind: 'object', open: true };
  const merged = { ...target, members: new Map(target.members) };
  scope.bindings.set(name, merged);
  return merged;
}

function scopeInside(target: Value, outer: Scope): Scope {
  const scope = new Scope(outer);
  for (const [name, member] of target.members!) scope.bindings.set(name, member);
  return scope;
}

function evaluateEnum(node: ast.TSEnumDeclaration, outer: Scope): void {
  const target = mergeTarget(node.id.name, outer);
  const scope = scopeInside(target, outer);
  for (const { id, computed, initializer } of node.body.members) {
    if (initializer) evaluatePrimitive(initializer, scope);
    const name = evaluateKey(id, computed, scope);
    if (name === undefined) continue;
    target.members!.set(name, PRIMITIVE);
    scope.bindings.set(name, PRIMITIVE);
  }
}

function evaluateNamespace(
  { id, body }: ast.TSModuleDeclaration | ast.TSGlobalDeclaration,
  outer: Scope,
): void {
  let root: ast.Node = id;
  while (root.type === 'TSQualifiedName') root = root.left;
  if (!body || root.type !== 'Identifier') return;
  const target = mergeTarget(root.name, outer);
  const scope = new Scope(scopeInside(target, outer));
  const exported = evaluateStatements(body.body, scope);
  if (root !== id) return;
  for (const name of exported) {
    if (target.kind !== 'object') assertAssignable(target, name, id);
    target.members!.set(name, scope.bindings.get(name) as Value);
  }
}

function evaluateDefaultExport({ declaration }: ast.ExportDefaultDeclaration, scope: Scope): void {
  if (declaration.type === 'Identifier') {
    const { name } = declaration;
    if (scope.types.has(name) && !scope.bindings.has(name)) return;
  }
  if (/Declaration$|^TSDeclareFunction$/.test(declaration.type)) evaluateStatement(declaration, scope);
  else evaluate(declaration, scope);
}

export function evaluateStatement(node: ast.Node, scope: Scope): void {
  if ('declare' in node && node.declare) return;
  switch (node.type) {
    case 'EmptyStatement':
    case 'ExportAllDeclaration':
    case 'FunctionDeclaration':
    case 'ImportDeclaration':
    case 'TSDeclareFunction':
    case 'TSInterfaceDeclaration':
    case 'TSNamespaceExportDeclaration':
    case 'TSTypeAliasDeclaration':
      return;
    case 'TSImportEqualsDeclaration':
      if (node.importKind === 'type' || node.moduleReference.type === 'TSExternalModuleReference') return;
      throw new Effect(node, "reads a namespace with 'import ='");
    case 'ExportNamedDeclaration':
      if (node.declaration) evaluateStatement(node.declaration, scope);
      return;
    case 'ExportDefaultDeclaration':
      return evaluateDefaultExport(node, scope);
    case 'ExpressionStatement':
      evaluate(node.expression, scope);
      return;
    case 'VariableDeclaration':
      return evaluateVariables(node, scope);
    case 'ClassDeclaration': {
      const value = evaluateClass(node, scope, { evaluate, evaluateKey });
      if (node.id) scope.bindings.set(node.id.name, value);
      return;
    }
    case 'TSEnumDeclaration':
      return evaluateEnum(node, scope);
    case 'TSModuleDeclaration':
      return evaluateNamespace(node, scope);
    default:
      throw new Effect(node, REASONS[node.type] ?? 'runs a statement');
  }
}

/** Throws the first `Effect`. Without one, gives the names that the statements declare and export. */
export function evaluateStatements(statements: ast.Node[], scope: Scope): string[] {
  const exported = hoistDeclarations(statements, scope);
  for (const statement of statements) evaluateStatement(statement, scope);
  return exported.filter((name) => typeof scope.bindings.get(name) === 'object');
}
