// A quick look at the text, before a native parser recurses over it. It errs towards "yes".

const SUSPICIOUS = 1500;
/** A bracket may open several levels of the tree, and an operator opens at most one. */
const BRACKET = 4;

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,5000}"|'[^'\\\n]*(?:\\.[^'\\\n]*){0,5000}'/;
const REGEX = /\/(?<=[(,=:[!&|?] ?\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,1000}\//;
const SKIPPED = new RegExp([COMMENT, STRING, REGEX].map(({ source }) => source).join('|'), 'y');
/** After these, a chain of operators or of `else if` is over. */
const END = /,|;(?!\s*else\b)|\n(?<=[\w)\]}'"`]\r?\n)(?=\s*(?!else\b)[A-Za-z])/y;
const MARK = /[-+*/%&|^<>=!~?:.,;()[\]{}`'"\n]/g;

function endOfMatch(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

export function mayNestDeeply(text: string): boolean {
  if (text.length < SUSPICIOUS) return false;
  /** The depth just inside each open bracket. */
  const open = [0];
  let depth = 0;
  for (let next: number | undefined = 0; depth < SUSPICIOUS && (next = endOfMatch(MARK, text, next));) {
    switch (text[next - 1]) {
      case '(':
      case '[':
      case '{':
        open.push((depth += BRACKET));
        break;
      case ')':
      case ']':
      case '}':
        if (open.length > 1) depth = open.pop()! - BRACKET + 1;
        break;
      case ',':
      case ';':
      case '\n':
        if (endOfMatch(END, text, next - 1)) depth = open.at(-1)!;
        break;
      case '/':
      case '"':
      case "'": {
        const end = endOfMatch(SKIPPED, text, next - 1);
        if (end) next = end;
        else depth++;
        break;
      }
      default:
        depth++;
    }
  }
  return depth >= SUSPICIOUS;
}
