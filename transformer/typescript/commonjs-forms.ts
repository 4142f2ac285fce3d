// `import A = B.C` and `export = value`, and module statements that are about types alone.
import type MagicString from 'magic-string';
import type { Program } from 'oxc-parser';
import type { Plan } from '../module-syntax/plan';
import { rootOfName } from '../syntax/nodes';
import { replace } from '../syntax/text';

export function dropTypeStatements({ dropped }: Plan, edits: MagicString): void {
  for (const statement of dropped) replace(edits, statement, ';');
}

/** `reads` has the expression for each imported variable that is not read by its name. */
export function rewriteAliases(
  { aliases }: Plan,
  edits: MagicString,
  { keepsExport, reads }: { keepsExport: boolean; reads?: ReadonlyMap<string, string> },
): void {
  for (const { statement, declaration } of aliases) {
    const target = declaration.moduleReference;
    const root = rootOfName(target);
    const name = edits.original.slice(root.start, root.end);
    const value = (reads?.get(name) ?? name) + edits.original.slice(root.end, target.end);
    const keyword = keepsExport && statement !== declaration ? 'export var' : 'var';
    replace(edits, statement, `${keyword} ${declaration.id.name} = ${value};`);
  }
}

/** tsc makes the assignment last, wherever it is written. */
export function rewriteExportAssignment(program: Program, plan: Plan, edits: MagicString): void {
  const node = program.body.find((statement) => statement.type === 'TSExportAssignment');
  if (!node || plan.dropped.has(node)) return;
  replace(edits, { start: node.start, end: node.expression.start }, '\n;module.exports = ');
  if (node === program.body.at(-1)) return;
  edits.appendLeft(node.start, ';').move(node.start, node.end, edits.original.length);
}
