import type { MagicString } from 'magic-string';
import type { Node, Span } from 'oxc-parser';

/**
 * The ways to put a counter into code. Call them for an outer node before those inside it. Text is attached
 * to the node itself, so that it goes along when a statement is hoisted.
 */
export class Insertions {
  constructor(private readonly edits: MagicString) {}

  before(offset: number, text: string): void {
    this.edits.appendRight(offset, text);
  }

  after(offset: number, text: string): void {
    this.edits.prependLeft(offset, text);
  }

  around(span: Span, opening: string, closing: string): void {
    this.before(span.start, opening);
    this.after(span.end, closing);
  }

  inExpression(span: Span, counter: string): void {
    this.around(span, `(${counter}, `, ')');
  }

  /** A comma would cost the function its name; a property of that name gives it back. */
  inAnonymousFunction(span: Span, counter: string, name: string): void {
    const key = `[${JSON.stringify(name)}]`;
    this.around(span, `(${counter}, {${key}: `, `}${key})`);
  }

  /** Directives have to stay first. */
  inBlock(block: Span & { body: Node[] }, counter: string): void {
    let offset = block.start + 1;
    for (const statement of block.body) {
      if (statement.type !== 'ExpressionStatement' || typeof statement.directive !== 'string') break;
      offset = statement.end;
    }
    this.after(offset, offset === block.start + 1 ? `${counter};` : `;${counter};`);
  }

  /** The body of an `if` or a loop, which needs braces before it can hold a counter. */
  inBody(body: Node, counter?: string): void {
    if (body.type !== 'BlockStatement') this.around(body, counter ? `{${counter};` : '{', '}');
    else if (counter) this.inBlock(body, counter);
  }

  /** After a parenthesis of ours, a next line that starts with `[` or `*` would continue the field. */
  endField(field: Span): void {
    if (this.edits.original[field.end - 1] !== ';') this.after(field.end, ';');
  }
}
