import type { Comment, Node } from 'oxc-parser';

export type Hint = 'if' | 'else' | 'next';

const HINT = /^\s*istanbul\s+ignore\s+(if|else|next)\b/;
const FILE_HINT = /^\s*istanbul\s+ignore\s+file\b/;

export function ignoresFile(comments: Comment[]): boolean {
  return comments.some(({ value }) => FILE_HINT.test(value));
}

/** A hint belongs to the outermost node that starts right after its comment, as it does in Babel. */
export class IgnoreHints {
  private readonly byOffset = new Map<number, Hint>();

  constructor(comments: Comment[], text: string) {
    const token = /\S|$/g;
    let pending: Hint | undefined;
    comments.forEach((comment, index) => {
      pending = (HINT.exec(comment.value)?.[1] as Hint | undefined) ?? pending;
      if (!pending) return;
      token.lastIndex = comment.end;
      const next = token.exec(text)!.index;
      if (next === comments[index + 1]?.start) return;
      this.byOffset.set(next, pending);
      pending = undefined;
    });
  }

  /** The node's hint, unless a node around it has taken it. */
  peek(node: Node): Hint | undefined {
    if (this.byOffset.size === 0) return undefined;
    const inner = node.type === 'ParenthesizedExpression' ? this.peek(node.expression) : undefined;
    return inner ?? this.byOffset.get(node.start);
  }

  /** Like `peek`, and the nodes inside this one no longer see the hint. */
  take(node: Node): Hint | undefined {
    const hint = this.peek(node);
    if (!hint) return undefined;
    this.byOffset.delete(node.start);
    if (node.type === 'ParenthesizedExpression') this.take(node.expression);
    return hint;
  }
}
