// A file's import and export statements, as written.
import type { ImportDeclarationSpecifier, Node, Program, TSImportEqualsDeclaration } from 'oxc-parser';
import { boundNames, declarationOf, isTypeOnly, nameOf } from '../syntax/nodes';

/** The imported name of `* as name`. */
export const NAMESPACE = '*';
/** The imported name of `import name = require()`: `module.exports` itself. */
export const WHOLE = 'export=';

interface Binding {
  imported: string;
  /** The variable for an import, the exported name for a re-export. */
  name: string;
}

/** A statement that names another module. */
export interface Request {
  statement: Node;
  specifier: string;
  form: 'bare' | 'import' | 'reexport' | 'star';
  bindings: Binding[];
}

export interface Export {
  name: string;
  /** The variable that is exported. Re-exports and anonymous defaults have none. */
  local: string | undefined;
  statement: Node;
}

/** `import A = B.C` */
export interface Alias {
  statement: Node;
  declaration: TSImportEqualsDeclaration;
}

export interface ModuleStatements {
  /** There is at least one, if only of types. */
  exist: boolean;
  requests: Request[];
  exports: Export[];
  aliases: Alias[];
}

export function importedName(specifier: ImportDeclarationSpecifier): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : NAMESPACE;
}

function requestOf(statement: Node, text: string): Request | undefined {
  const node = declarationOf(statement);
  if (node.type === 'ImportDeclaration') {
    const bindings = node.specifiers
      .filter((specifier) => specifier.type !== 'ImportSpecifier' || specifier.importKind !== 'type')
      .map((specifier) => ({ imported: importedName(specifier), name: specifier.local.name }));
    const isBare = node.specifiers.length === 0 && !text.slice(node.start, node.source.start).includes('{');
    return { statement, specifier: node.source.value, form: isBare ? 'bare' : 'import', bindings };
  }
  if (
    node.type === 'TSImportEqualsDeclaration' &&
    node.moduleReference.type === 'TSExternalModuleReference'
  ) {
    const bindings = [{ imported: WHOLE, name: node.id.name }];
    return { statement, specifier: node.moduleReference.expression.value, form: 'import', bindings };
  }
  if (node.type === 'ExportAllDeclaration') {
    const bindings = node.exported ? [{ imported: NAMESPACE, name: nameOf(node.exported) }] : [];
    return { statement, specifier: node.source.value, form: node.exported ? 'reexport' : 'star', bindings };
  }
  if (node.type === 'ExportNamedDeclaration' && node.source) {
    const bindings = node.specifiers
      .filter(({ exportKind }) => exportKind !== 'type')
      .map(({ local, exported }) => ({ imported: nameOf(local), name: nameOf(exported) }));
    return { statement, specifier: node.source.value, form: 'reexport', bindings };
  }
  return undefined;
}

function exportsOf(statement: Node, request: Request | undefined): Export[] {
  if (request?.form === 'reexport') {
    return request.bindings.map(({ name }) => ({ name, local: undefined, statement }));
  }
  if (statement.type === 'ExportDefaultDeclaration') {
    const { declaration } = statement;
    const local = declaration.type.endsWith('Declaration') ? boundNames(declaration)[0] : undefined;
    return [{ name: 'default', local, statement }];
  }
  if (statement.type !== 'ExportNamedDeclaration') return [];
  if (statement.declaration) {
    return boundNames(statement.declaration).map((name) => ({ name, local: name, statement }));
  }
  return statement.specifiers
    .filter(({ exportKind }) => exportKind !== 'type')
    .map(({ local, exported }) => ({ name: nameOf(exported), local: nameOf(local), statement }));
}

export function isModuleStatement(node: Node): boolean {
  if (node.type === 'TSImportEqualsDeclaration')
    return node.moduleReference.type === 'TSExternalModuleReference';
  return (
    node.type === 'ImportDeclaration' || node.type === 'TSExportAssignment' || node.type.startsWith('Export')
  );
}

export function readModuleStatements(program: Program, text: string): ModuleStatements {
  const found: ModuleStatements = {
    exist: program.body.some(isModuleStatement),
    requests: [],
    exports: [],
    aliases: [],
  };
  for (const statement of program.body) {
    if (isTypeOnly(statement)) continue;
    const request = requestOf(statement, text);
    const declaration = declarationOf(statement);
    if (request) found.requests.push(request);
    else if (declaration.type === 'TSImportEqualsDeclaration') found.aliases.push({ statement, declaration });
    for (const entry of exportsOf(statement, request)) found.exports.push(entry);
  }
  return found;
}
