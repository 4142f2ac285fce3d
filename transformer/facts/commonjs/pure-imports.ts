import { evaluateStatement, evaluateStatements } from '../evaluate-statements';
import { hoistDeclarations } from '../hoist-declarations';
import { Effect, Scope, type Value } from '../values';
import { namesSetBy } from './compiled-module';
import { requiredBy, type Statement } from './statements';

/** The helpers for `import *` copy the properties that a module has at that moment. */
const COPIES_EXPORTS = /star|wildcard|toESM/i;

/**
 * Follows the top level of CommonJS that was compiled from an ES module, and throws its first `Effect`.
 * Without one, gives the specifiers that it loads. A `require` in a function is not among them.
 */
export function importsOfPureModule(statements: Statement[], code: string): string[] {
  const exports: Value = { kind: 'other', members: new Map(), isExports: true };
  const scope = new Scope(undefined, evaluateStatements);
  const imports = new Set<string>();
  hoistDeclarations(
    statements.map(({ node }) => node),
    scope,
  );
  if (!scope.bindings.has('exports')) scope.bindings.set('exports', exports);

  for (const statement of statements) {
    const { node } = statement;
    const bare = node.type === 'ExpressionStatement' ? requiredBy(node.expression) : undefined;
    const specifier = 'specifier' in statement ? statement.specifier : bare;
    if (specifier !== undefined) imports.add(specifier);

    if (statement.kind === 'require') {
      if (COPIES_EXPORTS.test(code.slice(statement.value.start, statement.call.start)))
        throw new Effect(node, `copies the exports of '${specifier}'`);
      scope.bindings.set(statement.variable, 'imported');
    } else if ('getters' in statement) {
      for (const name of namesSetBy(statement)) exports.members!.delete(name);
    } else if (statement.kind === 'assign' || (statement.kind === 'other' && bare === undefined)) {
      evaluateStatement(node, scope);
    }
  }
  return [...imports];
}
