// What a file loads and exports once types are gone. The emitter and `moduleShape` both follow it.
import type { Node } from 'oxc-parser';
import type { Settings, Source } from '../contract';
import type { Declarations } from '../declarations';
import type { Dialect } from '../dialect';
import { requiredHoistingNames } from '../hoisting/hoistable-calls';
import { isClass } from '../lowering/decorators';
import { isJsx, jsxImports, jsxOf, jsxVariables, type Jsx } from '../lowering/jsx';
import { findMetadata, metadataVariables, type Metadata } from '../lowering/metadata';
import type { Parsed } from '../parse';
import { sourceError } from '../source-error';
import { boundNames, declarationOf, isTypeOnly, rootOfName, unwrap } from '../syntax/nodes';
import { scan, type Scan } from '../syntax/scan';
import type { Inlined } from '../typescript/const-enums';
import type { EnumValues } from '../typescript/enums';
import { foldConstants } from '../typescript/fold-constants';
import {
  NAMESPACE,
  readModuleStatements,
  type Alias,
  type Export,
  type ModuleStatements,
  type Request,
} from './statements';

export interface Plan {
  scan: Scan;
  /** The file has module syntax. */
  isModule: boolean;
  /** The file is a module with no `export =`. */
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
  enums: EnumValues;
  /** The expressions that their values replace. `scan` has no reference inside one. */
  inlined: Inlined[];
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

/** Most files ask nothing, and then the reader is not even loaded. */
function declarationsOf({ program, source }: Parsed, { tsconfig }: Settings): () => Declarations {
  let declarations: Declarations | undefined;
  return () => {
    const reader: typeof import('../declarations') = require('../declarations');
    return (declarations ??= new reader.Declarations(program, source.path, tsconfig));
  };
}

/** Takes types out of the re-exports, and gives the other exported names that have no value in this file. */
function dropExportedTypes(
  body: Node[],
  written: ModuleStatements,
  declared: Set<string>,
  declarations: () => Declarations,
): string[] {
  const types = new Set<string>();
  for (const request of written.requests.filter(({ form }) => form === 'reexport')) {
    for (const { imported, name } of request.bindings)
      if (imported !== NAMESPACE && declarations().exportsType(request.specifier, imported)) types.add(name);
    request.bindings = request.bindings.filter(({ name }) => !types.has(name));
  }
  written.exports = written.exports.filter(({ name, local }) => local || !types.has(name));
  const variables = [...written.exports.map(({ local }) => local ?? ''), ...body.map(exportedVariable)];
  return variables.filter((name) => name && !declared.has(name) && declarations().isType(name));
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

  const declarations = declarationsOf(parsed, settings);
  const { enums, inlined, used } = foldConstants(parsed, found, linked, dialect, declarations);
  const elements = found.notable.filter(isJsx);
  const jsx = elements.length > 0 ? jsxOf(parsed, settings) : undefined;
  const metadata = findMetadata(found.notable.filter(isClass), dialect, declarations);
  for (const name of jsx ? jsxVariables(jsx, elements) : []) used.add(name);
  for (const name of metadataVariables(metadata)) used.add(name);

  const exportedTypes = dialect.elidesImports
    ? dropExportedTypes(program.body, written, found.declared, declarations)
    : [];
  const values = new Set([...found.declared, ...linked.filter((name) => !exportedTypes.includes(name))]);
  const types = new Set([...typeNames(program.body, values), ...exportedTypes]);
  const dropped = new Set<Node>(program.body.filter((node) => types.has(exportedVariable(node))));
  const exportedNames = new Set(exported);
  const isNeeded = (name: string) =>
    !dialect.elidesImports || (!types.has(name) && (used.has(name) || exportedNames.has(name)));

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
    enums,
    inlined,
    jsx,
    jsxImports: jsx ? jsxImports(jsx, elements) : [],
  };
}
