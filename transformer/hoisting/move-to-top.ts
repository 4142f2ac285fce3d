import type MagicString from 'magic-string';
import type { Node, Span } from 'oxc-parser';
import { isDirective } from '../syntax/nodes';

/** Moves some statements of a block above the others, in the order given. They keep their source positions. */
export function moveToTop(edits: MagicString, block: Node[], moved: Node[]): void {
  if (moved.length === 0) return;
  const successors = new Map(block.map((statement, index) => [statement, block[index + 1]]));
  const runs: Span[] = [];
  moved.forEach((statement, index) => {
    if (index > 0 && successors.get(moved[index - 1]!) === statement) runs.at(-1)!.end = statement.end;
    else runs.push({ start: statement.start, end: statement.end });
  });

  const top = block.find((statement) => !isDirective(statement))!.start;
  runs.forEach(({ start, end }, index) => {
    // Statements that meet for the first time may both lack semicolons.
    edits.appendLeft(end, ';');
    if (index === 0 && start === top) return;
    edits.appendLeft(start, ';');
    if (index === 0) edits.move(start, end, top);
    else edits.move(start, end, runs[index - 1]!.end, 'left');
  });
}
