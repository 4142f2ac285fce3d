// A list in the terminal that narrows as the user types.
import type { WriteStream } from 'node:tty';
import { styleText } from 'node:util';
import { matchFiles } from '../graph/match-files';

export interface Entry {
  /** What is shown, and searched. */
  path: string;
  note: string;
}

const HEADER = [
  '',
  'Graph Mode Usage',
  ' › Type to find a source file, and press ↑ or ↓ to choose.',
  ' › Press Enter to run the tests that reach it, or Esc to go back.',
  '',
];
const LABEL = ' file › ';
const MAX_ROWS = 10;
const CLEAR = '\x1B[H\x1B[2J';
const SAVE_CURSOR = '\x1B7';
const RESTORE_CURSOR = '\x1B8';
/** A paste or fast typing delivers several keys at once. */
// eslint-disable-next-line no-control-regex
const KEY = /\x1B(?:\[[0-9;]*[@-~]|O[A-Z])|./gsu;

/** A control character in a file's name would be a command to the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '?');

export class Prompt<Choice extends Entry> {
  /** Undefined if the user backs out. */
  readonly answer: Promise<Choice | undefined>;
  private settle?: (choice: Choice | undefined) => void;
  private query = '';
  private matches: Choice[];
  private current = 0;

  constructor(
    private readonly stdout: WriteStream,
    private readonly entries: Choice[],
  ) {
    this.matches = entries;
    this.answer = new Promise((resolve) => (this.settle = resolve));
    this.draw();
  }

  put(input: string): void {
    for (const key of input.match(KEY) ?? []) if (this.settle) this.press(key);
    if (this.settle) this.draw();
  }

  private press(key: string): void {
    switch (key) {
      case '\r':
        return this.matches.length > 0 ? this.close(this.matches[this.current]) : undefined;
      case '\x1B':
        return this.close(undefined);
      case '\x1B[A':
      case '\x1BOA':
        return this.move(-1);
      case '\x1B[B':
      case '\x1BOB':
        return this.move(1);
      case '\x7F':
      case '\b':
        return this.search([...this.query].slice(0, -1).join(''));
      case '\x15':
        return this.search('');
      default:
        if (printable(key) === key) this.search(this.query + key);
    }
  }

  private close(choice: Choice | undefined): void {
    this.settle?.(choice);
    this.settle = undefined;
  }

  private move(step: number): void {
    this.current = Math.max(0, Math.min(this.current + step, this.matches.length - 1));
  }

  private search(query: string): void {
    this.query = query;
    this.matches = matchFiles(this.entries, query);
    this.current = 0;
  }

  private style(format: 'bold' | 'dim' | 'inverse', text: string): string {
    return this.stdout.hasColors?.() ? styleText(format, text) : text;
  }

  private rows(): string[] {
    const height = Math.max(1, Math.min(MAX_ROWS, (this.stdout.rows || 24) - HEADER.length - 3));
    const start = Math.max(0, this.current - height + 1);
    const shown = this.matches.slice(start, start + height);
    if (shown.length === 0)
      return [this.style('dim', '   No file that a test reaches has that in its path.')];
    const room = Math.max(
      20,
      (this.stdout.columns || 80) - 6 - Math.max(...shown.map(({ note }) => note.length)),
    );
    const width = Math.min(room, Math.max(...shown.map(({ path }) => path.length)));
    const rows = shown.map(({ path, note }, index) => {
      const name = printable(path.length > width ? `…${path.slice(1 - width)}` : path.padEnd(width));
      const isCurrent = start + index === this.current;
      return ` ${isCurrent ? `› ${this.style('inverse', name)}` : `  ${name}`}  ${this.style('dim', note)}`;
    });
    const more = this.matches.length - start - shown.length;
    return more > 0 ? [...rows, this.style('dim', `   …and ${more} more`)] : rows;
  }

  private draw(): void {
    const header = HEADER.map((line) => this.style(line.startsWith(' ') ? 'dim' : 'bold', line));
    const input = this.style('dim', LABEL) + this.query + SAVE_CURSOR;
    this.stdout.write(CLEAR + [...header, input, '', ...this.rows()].join('\n') + RESTORE_CURSOR);
  }
}
