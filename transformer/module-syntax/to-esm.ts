// Leaves module syntax in place, less what is about types. What remains means the same to any tool.
import type MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { quote, replace } from '../syntax/text';
import { dropTypeStatements, rewriteAliases } from '../typescript/commonjs-forms';
import type { Plan } from './plan';
import { NAMESPACE, WHOLE, type Request } from './statements';

/** The code for `import name = require(specifier)`. */
export type RequireImport = (name: string, specifier: string) => string;

/** An import that the CommonJS emitter reads back as `import name = require()`. */
export const asWholeImport: RequireImport = (name, specifier) =>
  `import { ${quote(WHOLE)} as ${name} } from ${quote(specifier)};`;

const exportName = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name));

function clauseOf({ form, bindings }: Request): string {
  const namespace = bindings.find(({ imported }) => imported === NAMESPACE);
  if (!namespace) {
    const list = bindings.map(({ imported, name }) => {
      return `${exportName(imported)} as ${form === 'import' ? name : exportName(name)}`;
    });
    return `{ ${list.join(', ')} }`;
  }
  const others = bindings.filter((binding) => binding !== namespace).map(({ name }) => name);
  return [...others, `* as ${namespace.name}`].join(', ');
}

function rewriteRequest(request: Request, edits: MagicString, requireImport: RequireImport): void {
  const { statement, bindings, specifier, form } = request;
  const [first] = bindings;
  if (first?.imported === WHOLE) {
    const exported = statement.type === 'ExportNamedDeclaration' ? ` export { ${first.name} };` : '';
    return replace(edits, statement, `;${requireImport(first.name, specifier)}${exported}`);
  }
  if (!('specifiers' in statement) || statement.specifiers.length === bindings.length) return;
  const keyword = form === 'import' ? 'import' : 'export';
  const end = statement.source?.start ?? statement.end;
  replace(edits, { start: statement.start, end }, `${keyword} ${clauseOf(request)} from `);
}

/** Of a TypeScript file. */
export function toPlainEsm(
  program: Program,
  plan: Plan,
  edits: MagicString,
  requireImport: RequireImport,
): void {
  dropTypeStatements(plan, edits);
  rewriteAliases(plan, edits, { keepsExport: true });
  for (const request of plan.requests) rewriteRequest(request, edits, requireImport);

  const lists = new Map<Node, string[]>();
  for (const node of program.body) {
    const isList = node.type === 'ExportNamedDeclaration' && !node.declaration && !node.source;
    if (isList && node.exportKind !== 'type') lists.set(node, []);
  }
  for (const { statement, local, name } of plan.exports)
    lists.get(statement)?.push(`${local} as ${exportName(name)}`);
  for (const [statement, list] of lists) replace(edits, statement, `export { ${list.join(', ')} };`);
}
