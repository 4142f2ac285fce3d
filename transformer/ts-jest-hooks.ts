// With `engine: 'ts-jest'`, this AST transformer does for our helpers what our own compiler would.
import type TypeScript from 'typescript';
import { toolchainId } from './cache-key';
import { HOST } from './contract';

type Compiler = typeof TypeScript;

const HOISTED = ['interceptImport', 'createMock', 'virtualModule', 'cachedMock'];

export const name = 'jest-slipstream';
/** Part of ts-jest's cache key. */
export const version = toolchainId();

function importsFrom(
  ts: Compiler,
  statement: TypeScript.Statement,
  module: string,
): statement is TypeScript.ImportDeclaration {
  return (
    ts.isImportDeclaration(statement) &&
    (statement.moduleSpecifier as TypeScript.StringLiteral).text === module
  );
}

/** Each way in which the file spells a hoisted helper: `createMock`, a new name, or `slipstream.createMock`. */
function spellings(ts: Compiler, imports: TypeScript.ImportDeclaration[]): string[] {
  return imports.flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    if (!bindings) return [];
    if (ts.isNamespaceImport(bindings)) return HOISTED.map((helper) => `${bindings.name.text}.${helper}`);
    return bindings.elements
      .filter((element) => HOISTED.includes((element.propertyName ?? element.name).text))
      .map((element) => element.name.text);
  });
}

function calleeOf(ts: Compiler, statement: TypeScript.Statement): string | undefined {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const value = ts.isExpressionStatement(statement)
    ? statement.expression
    : declarations.length === 1 && declarations[0]!.initializer;
  if (!value || !ts.isCallExpression(value)) return undefined;
  const callee = value.expression;
  if (ts.isIdentifier(callee)) return callee.text;
  const isMember = ts.isPropertyAccessExpression(callee) && ts.isIdentifier(callee.expression);
  return isMember ? `${callee.expression.text}.${callee.name.text}` : undefined;
}

function hoistHelpers(ts: Compiler, file: TypeScript.SourceFile): TypeScript.SourceFile {
  const ours = file.statements.filter((statement) => importsFrom(ts, statement, 'jest-slipstream'));
  const helpers = spellings(ts, ours);
  const calls = file.statements.filter((statement) => helpers.includes(calleeOf(ts, statement)!));
  if (calls.length === 0) return file;
  const globals = file.statements.filter((statement) => importsFrom(ts, statement, '@jest/globals'));
  return ts.factory.updateSourceFile(file, [...new Set([...globals, ...ours, ...calls, ...file.statements])]);
}

/** tsc turns `import()` into `require`, which `mockDynamicImports` cannot see. globalSetup has no host. */
function throughHost(ts: Compiler, call: TypeScript.CallExpression): TypeScript.Expression {
  const { factory } = ts;
  const host = factory.createIdentifier(HOST);
  const isHosted = factory.createStrictEquality(
    factory.createTypeOfExpression(host),
    factory.createStringLiteral('object'),
  );
  const hosted = factory.createCallExpression(
    factory.createPropertyAccessExpression(host, 'dynamicImport'),
    [],
    call.arguments.slice(0, 1),
  );
  const choice = factory.createConditionalExpression(isHosted, undefined, hosted, undefined, call);
  ts.addSyntheticLeadingComment(choice, ts.SyntaxKind.MultiLineCommentTrivia, ' istanbul ignore next ');
  return factory.createParenthesizedExpression(choice);
}

export function factory(compiler: {
  configSet: { compilerModule: Compiler };
}): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  const ts = compiler.configSet.compilerModule;
  return (context) => (file) => {
    const visit = (node: TypeScript.Node): TypeScript.Node => {
      const visited = ts.visitEachChild(node, visit, context);
      const isImport =
        ts.isCallExpression(visited) && visited.expression.kind === ts.SyntaxKind.ImportKeyword;
      return isImport ? throughHost(ts, visited) : visited;
    };
    return hoistHelpers(ts, /\bimport\s*\(/.test(file.text) ? (visit(file) as TypeScript.SourceFile) : file);
  };
}
