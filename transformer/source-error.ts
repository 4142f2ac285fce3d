import type { Source } from './contract';

const LINES_BEFORE = 2;
const FRAME_WIDTH = 160;

function codeFrame(lines: string[], line: number, column: number): string {
  // Minified files have lines of megabytes.
  const from = Math.max(0, column - FRAME_WIDTH + 40);
  const gutter = String(line).length;
  const first = Math.max(1, line - LINES_BEFORE);
  const shown = lines.slice(first - 1, line).map((text) => text.slice(from, from + FRAME_WIDTH));
  const indent = shown
    .at(-1)!
    .slice(0, column - 1 - from)
    .replace(/[^\t]/g, ' ');
  const rows = shown.map(
    (text, index) =>
      `${first + index === line ? '>' : ' '} ${String(first + index).padStart(gutter)} | ${text}`,
  );
  return [...rows, `  ${' '.repeat(gutter)} | ${indent}^`].join('\n');
}

/** An error that names the file, the line and the column of an offset, and shows the code there. */
export function sourceError({ path, text }: Source, offset: number, message: string): SyntaxError {
  const linesOf = (part: string) => part.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  const before = linesOf(text.slice(0, offset));
  const line = before.length;
  const column = before.at(-1)!.length + 1;
  const error = new SyntaxError(
    `${path}:${line}:${column}: ${message}\n\n${codeFrame(linesOf(text), line, column)}\n`,
  );
  // Our own frames say nothing about the user's mistake.
  error.stack = `SyntaxError: ${error.message}`;
  return error;
}
