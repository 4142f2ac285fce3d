import type MagicString from 'magic-string';
import type { Program } from 'oxc-parser';
import type { Plan } from '../module-syntax/plan';
import { findHoisted } from './hoist-mocks';
import { moveToTop } from './move-to-top';

/** SWC puts all that follows a top-level `using` in a `try`, which mocks could not be hoisted out of. */
export function hoistAboveUsing(program: Program, plan: Plan, edits: MagicString): void {
  if (!program.body.some((node) => node.type === 'VariableDeclaration' && node.kind.endsWith('using')))
    return;
  const hoisted = findHoisted(program, plan, edits.original).get(program.body);
  if (hoisted) moveToTop(edits, program.body, hoisted.statements);
}
