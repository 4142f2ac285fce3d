// What a file loads and exports once types are gone. The emitter and `moduleShape` both follow it.
import type { Node } from 'oxc-parser';
import type { Settings, Source } from '../contract';
import type { Dialect } from '../dialect';
import { requiredHoistingNames } from '../hoisting/hoistable-calls';
import { isClass } from '../lowering/decorators';
import { isJsx, jsxImports, jsxOf, jsxVariables, type Jsx } from '../lowering/jsx';
import { findMetadata, metadataVariables, type Metadata } from '../lowering/metadata';
import type { Parsed } from '../parse';
import { sourceError } from '../source-error';
import { boundNames, declarationOf, isTypeOnly, rootOfName, unwrap } from '../syntax/nodes';
import { scan, type Scan } from '../syntax/scan';
import {
  readModuleStatements,
  type Alias,
  type Export,
  type ModuleStatements,
  type Request,
} from './statements';

export interface Plan {
  scan: Scan;
  /** It has module syntax. */
  isModule: boolean;
  /** It is a module with no `export =`. */
  isEsm: boolean;
  requests: Request[];
  exports: Export[];
  /** The keys of its exports, in order. */
  exportNames: string[];
  aliases: Alias[];
  /** Module statements that turned out to be about types alone. */
  dropped: Set<Node>;
  /** The watched names that code reads or writes; to export a name is not to use it. */
  used: Set<string>;
  metadata: Metadata[];
  /** The modules that only decorator metadata reads from. They may be declarations with no code. */
  mayBeTypes: Set<string>;
  jsx: Jsx | undefined;
  jsxImports: string[];
}

/** The names that are declared as types and not as values. */
function typeNames(body: Node[], values: Set<string>): Set<string> {
  const names = body.filter(isTypeOnly).flatMap((statement) => {
    const node = declarationOf(statement);
    if (node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration')
      return [node.id.name];
    const isAmbientValue = 'declare' in node && node.declare && node.type !== 'TSModuleDeclaration';
    return isAmbientValue ? [] : boundNames(node);
  });
  for (const node of body) {
    if (node.type !== 'ImportDeclaration') continue;
    for (const item of node.specifiers) {
      if (item.type === 'ImportSpecifier' && item.importKind === 'type') names.push(item.local.name);
    }
  }
  return new Set(names.filter((name) => !values.has(name)));
}

const identifierName = (node: Node): string => (node.type === 'Identifier' ? node.name : '');
const targetOf = ({ declaration }: Alias) => identifierName(rootOfName(declaration.moduleReference));

/** The variable in `export default name` or `export = name`. */
function exportedVariable(node: Node): string {
  if (node.type === 'TSExportAssignment') return identifierName(unwrap(node.expression));
  return node.type === 'ExportDefaultDeclaration' ? identifierName(unwrap(node.declaration)) : '';
}

/** tsc lists variables, then functions, then the default; a namespace object in Node is sorted. */
function orderedNames(exports: Export[], body: Node[], { rules }: Settings): string[] {
  const functions = new Set(
    body.map(declarationOf).flatMap((node) => (node.type === 'FunctionDeclaration' ? boundNames(node) : [])),
  );
  const rank = ({ local, statement }: Export) => {
    const isFunction = declarationOf(statement).type === 'FunctionDeclaration' || functions.has(local ?? '');
    return isFunction ? 1 : statement.type === 'ExportDefaultDeclaration' ? 2 : 0;
  };
  const names = exports.toSorted((a, b) => rank(a) - rank(b)).map(({ name }) => name);
  if (rules !== 'project') names.sort();
  return [...new Set(names)].filter((name) => name !== '__esModule');
}

/** V8 would refuse these, but will not see them. In TypeScript, either may be about a type. */
function assertBindingsExist(
  source: Source,
  written: ModuleStatements,
  declared: Set<string>,
  values: Set<string>,
): void {
  for (const { statement, form, bindings } of written.requests) {
    const twice = form === 'import' && bindings.find(({ name }) => declared.has(name));
    if (twice) throw sourceError(source, statement.start, `'${twice.name}' is both imported and declared.`);
  }
  const missing = written.exports.find(({ local }) => local && !values.has(local));
  if (missing)
    throw sourceError(source, missing.statement.start, `Export '${missing.local}' is not defined.`);
}

export function planModule(parsed: Parsed, dialect: Dialect, settings: Settings): Plan {
  const { program, source } = parsed;
  const written = readModuleStatements(program, source.text);
  const importedNames = written.requests.flatMap(({ form, bindings }) =>
    form === 'import' ? bindings.map(({ name }) => name) : [],
  );
  const linked = [...importedNames, ...written.aliases.map(({ declaration }) => declaration.id.name)];
  const exported = written.exports.flatMap(({ local }) => local ?? []);
  const found = scan(
    program,
    new Set(['module', 'exports', 'jest', ...linked, ...exported, ...requiredHoistingNames(program)]),
  );

  const used = new Set(found.references.map(({ name }) => name));
  const elements = found.notable.filter(isJsx);
  const jsx = elements.length > 0 ? jsxOf(parsed, settings) : undefined;
  const metadata = findMetadata(parsed, found.notable.filter(isClass), dialect);
  for (const name of jsx ? jsxVariables(jsx, elements) : []) used.add(name);
  const metadataOnly = new Set(metadataVariables(metadata).filter((name) => !used.has(name)));
  for (const name of metadataOnly) used.add(name);

  const values = new Set([...found.declared, ...linked]);
  const types = typeNames(program.body, values);
  const dropped = new Set<Node>(program.body.filter((node) => types.has(exportedVariable(node))));
  const exportedNames = new Set(exported);
  const isNeeded = (name: string) => !dialect.elidesImports || used.has(name) || exportedNames.has(name);

  // An alias may be the target of a later one.
  for (const alias of written.aliases.toReversed()) {
    const { name } = alias.declaration.id;
    if (isNeeded(name) && !types.has(targetOf(alias))) used.add(targetOf(alias));
    else {
      dropped.add(alias.statement);
      values.delete(name);
    }
  }
  for (const request of written.requests) {
    if (request.form === 'bare' || request.form === 'star') continue;
    if (request.form === 'import') {
      // An import that shares its name with a variable can only be a type.
      request.bindings = request.bindings.filter(
        ({ name }) => isNeeded(name) && !(parsed.isTypeScript && found.declared.has(name)),
      );
    }
    if (dialect.elidesImports && request.bindings.length === 0) dropped.add(request.statement);
  }

  if (!parsed.isTypeScript) assertBindingsExist(source, written, found.declared, values);
  const isKept = ({ statement }: { statement: Node }) => !dropped.has(statement);
  const exports = written.exports.filter(
    (entry) => isKept(entry) && (!entry.local || values.has(entry.local)),
  );
  const readsOnlyMetadata = ({ form, bindings }: Request) =>
    dialect.elidesImports && form === 'import' && bindings.every(({ name }) => metadataOnly.has(name));
  const requests = written.requests.filter(isKept);
  const isModule =
    settings.rules === 'native' ||
    written.exist ||
    found.importMetas.length > 0 ||
    found.topLevelAwait !== undefined;
  return {
    scan: found,
    isModule,
    isEsm: isModule && !program.body.some((node) => node.type === 'TSExportAssignment' && !dropped.has(node)),
    requests,
    exports,
    exportNames: orderedNames(exports, program.body, settings),
    aliases: written.aliases.filter(isKept),
    dropped,
    used,
    metadata,
    mayBeTypes: new Set(requests.filter(readsOnlyMetadata).map(({ specifier }) => specifier)),
    jsx,
    jsxImports: jsx ? jsxImports(jsx, elements) : [],
  };
}
