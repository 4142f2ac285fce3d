// Fills scopes from statements, as tsc's binder does.
import type {
  Class,
  Node,
  Program,
  TSEnumDeclaration,
  TSGlobalDeclaration,
  TSModuleDeclaration,
} from 'oxc-parser';
import { importedName, isModuleStatement, NAMESPACE } from '../module-syntax/statements';
import { boundNames, declarationOf, entityName, isFunction, keyName, nameOf, unwrap } from '../syntax/nodes';
import { isDeclarationFile } from './ambient-files';
import { ASSIGNED, Scope, type Declaration, type EnumDeclaration } from './scope';

type Named = [name: string, declaration: Declaration];

const FUNCTION: Declaration = { kind: 'function' };
const OPAQUE = /^(?:Call|New|Class|Await|TaggedTemplate)Expression$|^JSX/;

const alias = (
  scope: Scope,
  specifier: string | undefined,
  path: string[],
  kinds: unknown[],
): Declaration => ({
  kind: 'alias',
  scope,
  specifier,
  path,
  isTypeOnly: kinds.includes('type'),
});

export function variable(scope: Scope, id: Node, init?: Node | null, isConst = false): Declaration {
  const isPlain = id.type === 'Identifier';
  const type = isPlain ? id.typeAnnotation?.typeAnnotation : undefined;
  const value = isPlain && init ? init : undefined;
  if (value && !type && isFunction(unwrap(value))) return FUNCTION;
  const isKept = value && !OPAQUE.test(value.type) && !isFunction(value);
  return { kind: 'variable', scope, start: id.start, isConst, type, init: isKept ? value : undefined };
}

function classOf(node: Class, scope: Scope): Declaration {
  const properties = node.body.body.flatMap((member) =>
    member.type === 'PropertyDefinition' && !member.static ? { ...member, value: null, decorators: [] } : [],
  );
  return { kind: 'class', scope, start: node.start, properties };
}

function enumOf(node: TSEnumDeclaration, scope: Scope): Declaration {
  const owner: EnumDeclaration = { kind: 'enum', node, body: scope.child(scope.isAmbient || node.declare) };
  owner.body.owner = node.id.name;
  node.body.members.forEach(({ id }, index) =>
    owner.body.exports.add(keyName(id)!, { kind: 'member', owner, index }),
  );
  return owner;
}

function contentOf({ locals, exports }: Scope): 'types' | 'const enums' | 'values' {
  const contents = [...locals.values(), ...exports.values()].flat().map((declaration) => {
    if (declaration.kind === 'namespace') return declaration.holds;
    if (declaration.kind === 'enum' && declaration.node.const) return 'const enums';
    return ['interface', 'type', 'alias'].includes(declaration.kind) ? 'types' : 'values';
  });
  return (['values', 'const enums'] as const).find((content) => contents.includes(content)) ?? 'types';
}

/** `namespace A.B {}` is `namespace A { export namespace B {} }`. */
function namespaceOf(node: TSModuleDeclaration, [name, ...inner]: string[], scope: Scope): Named {
  const body = scope.child(scope.isAmbient || node.declare);
  const statements = node.body?.body ?? [];
  body.owner = name;
  if (inner.length === 0) bindStatements(statements, body, body.isAmbient);
  else {
    const named = namespaceOf(node, inner, body);
    body.locals.add(...named);
    body.exports.add(...named);
  }
  const runsCode = statements.some(({ type }) => type.endsWith('Statement') && type !== 'EmptyStatement');
  return [name!, { kind: 'namespace', node, body, holds: runsCode ? 'values' : contentOf(body) }];
}

function bindModuleDeclaration(node: TSModuleDeclaration | TSGlobalDeclaration, scope: Scope): Named[] {
  if (!node.global && node.id.type !== 'Literal') return [namespaceOf(node, entityName(node.id)!, scope)];
  const body = scope.child(true);
  bindStatements(node.body?.body ?? [], body, true);
  const { locals } = scope.globals;
  if (node.id.type === 'Literal')
    locals.add(`"${node.id.value}"`, { kind: 'namespace', body, holds: 'values' });
  else for (const [name, all] of body.locals) for (const declaration of all) locals.add(name, declaration);
  return [];
}

function declaredBy(node: Node, scope: Scope): Named[] {
  switch (node.type) {
    case 'ImportDeclaration':
      return node.specifiers.map((item) => {
        const name = importedName(item);
        const kinds = [node.importKind, 'importKind' in item && item.importKind];
        return [item.local.name, alias(scope, node.source.value, name === NAMESPACE ? [] : [name], kinds)];
      });
    case 'TSImportEqualsDeclaration': {
      const target = node.moduleReference;
      const specifier = target.type === 'TSExternalModuleReference' ? target.expression.value : undefined;
      return [[node.id.name, alias(scope, specifier, entityName(target) ?? [], [node.importKind])]];
    }
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) =>
        boundNames(id).map((name): Named => [name, variable(scope, id, init, node.kind === 'const')]),
      );
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      return [[node.id?.name ?? 'default', FUNCTION]];
    case 'ClassDeclaration':
      return [[node.id?.name ?? 'default', classOf(node, scope)]];
    case 'TSInterfaceDeclaration':
      return [[node.id.name, { kind: 'interface', scope, node }]];
    case 'TSTypeAliasDeclaration':
      return [[node.id.name, { kind: 'type', scope, node }]];
    case 'TSEnumDeclaration':
      return [[node.id.name, enumOf(node, scope)]];
    case 'TSModuleDeclaration':
      return bindModuleDeclaration(node, scope);
    default:
      return [];
  }
}

/** The exports of a statement that declares nothing. */
function bindExports(node: Node, scope: Scope): void {
  if (node.type === 'ExportAllDeclaration') {
    if (node.exported)
      scope.exports.add(nameOf(node.exported), alias(scope, node.source.value, [], [node.exportKind]));
    else scope.stars.push({ specifier: node.source.value, isTypeOnly: node.exportKind === 'type' });
  } else if (node.type === 'ExportNamedDeclaration') {
    for (const { local, exported, exportKind } of node.specifiers)
      scope.exports.add(
        nameOf(exported),
        alias(scope, node.source?.value, [nameOf(local)], [node.exportKind, exportKind]),
      );
  } else if (node.type === 'ExportDefaultDeclaration' || node.type === 'TSExportAssignment') {
    const [name, value] = 'expression' in node ? [ASSIGNED, node.expression] : ['default', node.declaration];
    const path = entityName(value);
    scope.exports.add(name, path ? alias(scope, undefined, path, []) : variable(scope, node));
  }
}

const listsExports = (node: Node): boolean =>
  node.type === 'TSExportAssignment' ||
  (node.type === 'ExportNamedDeclaration' && !node.declaration) ||
  (node.type === 'ExportDefaultDeclaration' && !/Declaration$|Function$/.test(node.declaration.type));

/** An ambient module or namespace exports all that it declares, unless it lists its exports. */
export function bindStatements(statements: Node[], scope: Scope, mayExportAll = false): void {
  const exportsAll = mayExportAll && !statements.some(listsExports);
  for (const statement of statements) {
    const node = declarationOf(statement);
    const declared = declaredBy(node, scope);
    if (declared.length === 0) bindExports(statement, scope);
    for (const [name, declaration] of declared) {
      scope.locals.add(name, declaration);
      if (statement.type === 'ExportDefaultDeclaration') scope.exports.add('default', declaration);
      else if (node !== statement || (exportsAll && declaration.kind !== 'alias'))
        scope.exports.add(name, declaration);
    }
  }
}

/** The scope of a file's top level. For a script, that is the scope of its globals. */
export function bindFile({ body }: Program, file: string): Scope {
  const globals = new Scope(undefined, file, isDeclarationFile(file));
  const isModule = body.some(isModuleStatement);
  const scope = isModule ? globals.child() : globals;
  bindStatements(body, scope, isModule && scope.isAmbient);
  return scope;
}
