// Turns each export of a file's own into an assignment to `exports`.
import type { ExportDefaultDeclaration, Node, Span } from 'oxc-parser';
import { hoistsMocks } from '../dialect';
import { boundNames, declarationOf, isTypeOnly, unwrap } from '../syntax/nodes';
import { nextToken, property, quote, replace } from '../syntax/text';
import type { Emitter } from './emitter';
import type { Imports } from './rewrite-imports';

export interface ExportedVariable {
  /** The properties of `exports` that follow it, as expressions. */
  targets: string[];
  /** As tsc has it for `export const`: the module itself uses this property, and so sees spies. */
  home: string | undefined;
  /** The destructuring pattern that declares it, in which it is not exported yet. */
  pattern?: Span;
}

export interface Exports {
  /** Statements for the top of the module's body, which create every key. */
  header: string[];
  variables: Map<string, ExportedVariable>;
}

function exportedVariables({ plan, names, settings }: Emitter, imports: Imports): Exports['variables'] {
  const variables: Exports['variables'] = new Map();
  for (const { name, local, statement } of plan.exports) {
    if (!local || imports.reexports.has(name)) continue;
    const target = names.fixed('exports') + property(name);
    const variable = variables.get(local) ?? { targets: [], home: undefined };
    variables.set(local, variable);
    if (!variable.targets.includes(target)) variable.targets.push(target);
    if (hoistsMocks(settings) && declarationOf(statement).type === 'VariableDeclaration') {
      variable.home = target;
    }
  }
  return variables;
}

const isAnonymousValue = (node: Node): boolean =>
  node.type === 'ArrowFunctionExpression' ||
  (/^(?:FunctionExpression|Class)/.test(node.type) && 'id' in node && !node.id);

/** Returns the name that it gives to an anonymous function, which is exported from the start. */
function rewriteDefault(
  statement: ExportDefaultDeclaration,
  { edits, names, plan, settings }: Emitter,
): string | undefined {
  const { declaration } = statement;
  const keywords = { start: statement.start, end: declaration.start };
  const target = `${names.fixed('exports')}.default`;
  // A native module's anonymous class or function expression is called 'default', as it is in an object.
  if (settings.rules === 'native' && isAnonymousValue(unwrap(declaration))) {
    replace(edits, keywords, `;${target} = { default: `);
    edits.appendLeft(declaration.end, ' }.default;');
    return undefined;
  }
  if (declaration.type !== 'FunctionDeclaration' && declaration.type !== 'ClassDeclaration') {
    replace(edits, keywords, `;${target} = `);
    return undefined;
  }
  replace(edits, keywords, ';');
  if (declaration.id) return undefined;

  const name = plan.scan.declared.has('default_1') ? names.fixed('default') : 'default_1';
  const text = edits.original;
  const keyword = declaration.type === 'ClassDeclaration' ? 'class' : 'function';
  let offset = text.indexOf(keyword, declaration.start) + keyword.length;
  if (text[nextToken(text, offset)] === '*') offset = nextToken(text, offset) + 1;
  edits.appendLeft(offset, ` ${name}`);
  if (declaration.type === 'FunctionDeclaration') return name;
  edits.appendLeft(statement.end, `;${target} = ${name};`);
  return undefined;
}

/** Copies each exported variable to `exports` as soon as it is initialised. */
function publishVariables({ parsed, plan, edits }: Emitter, variables: Exports['variables']): void {
  const assignmentsFor = (node: Node): string =>
    boundNames(node)
      .flatMap((name) => (variables.has(name) ? [...variables.get(name)!.targets, name].join(' = ') : []))
      .join(', ');
  const publishAfter = (statement: Node, node: Node): void => {
    const assignments = assignmentsFor(node);
    if (assignments) edits.appendLeft(statement.end, `;${assignments};`);
  };

  const endedBy = new Map<Node, Node>();
  for (const statement of parsed.program.body) {
    const node = declarationOf(statement);
    if (isTypeOnly(node)) continue;
    if (node.type === 'VariableDeclaration') endedBy.set(node.declarations.at(-1)!, statement);
    else if (node.type === 'ClassDeclaration' || node.type === 'TSEnumDeclaration')
      publishAfter(statement, node);
  }
  for (const { statement, declaration } of plan.aliases) publishAfter(statement, declaration);
  for (const { left, body } of plan.scan.varLoops) {
    const assignments = assignmentsFor(left);
    if (assignments) edits.prependRight(body.start, `{${assignments};`).appendLeft(body.end, '}');
  }
  for (const declarator of plan.scan.declarators) {
    const { id } = declarator;
    for (const name of id.type === 'Identifier' ? [] : boundNames(id)) {
      if (variables.has(name)) variables.get(name)!.pattern = id;
    }
    const statement = endedBy.get(declarator);
    const assignments = statement ? '' : assignmentsFor(id);
    if (statement) publishAfter(statement, id);
    // A declarator that declares nothing is the only way to run code between two others.
    else if (assignments) edits.appendLeft(declarator.end, `, {} = [${assignments}]`);
  }
}

export function rewriteExports(emitter: Emitter, imports: Imports): Exports {
  const { parsed, plan, edits, names, helpers } = emitter;
  const variables = exportedVariables(emitter, imports);
  const rewritten = new Set([...plan.requests, ...plan.aliases].map(({ statement }) => statement));
  const functions = new Set<string>();
  const hoisted = new Map<string, string>();
  let anonymous: string | undefined;

  for (const statement of parsed.program.body) {
    if (isTypeOnly(statement) || plan.dropped.has(statement) || rewritten.has(statement)) continue;
    const node = declarationOf(statement);
    if (node.type === 'FunctionDeclaration' && node.id) functions.add(node.id.name);
    if (statement.type === 'ExportDefaultDeclaration') {
      anonymous = rewriteDefault(statement, emitter);
      if (anonymous) hoisted.set('default', anonymous);
    } else if (statement.type === 'ExportNamedDeclaration') {
      replace(edits, { start: statement.start, end: statement.declaration?.start ?? statement.end }, ';');
    }
  }
  publishVariables(emitter, variables);

  for (const { name, local } of plan.exports) if (local && functions.has(local)) hoisted.set(name, local);
  const exports = names.fixed('exports');
  const header = plan.exportNames.map((name) => {
    const read = imports.reexports.get(name);
    if (read) return `${helpers.use('reexport')}(${exports}, ${quote(name)}, () => ${read});`;
    return `${exports}${property(name)} = ${hoisted.get(name) ?? 'void 0'};`;
  });
  if (anonymous && emitter.settings.rules === 'native')
    header.push(`Object.defineProperty(${anonymous}, "name", { value: "default" });`);
  return { header, variables };
}
