import { relativePath } from '../../config/paths';

export interface RunState {
  done: number;
  total: number | undefined;
  running: string[];
}

/** A log has no line to rewrite, so it gets a new one this often. */
const LOG_EVERY_MS = 15_000;

/** Says what the command is doing, on standard error. */
export class Progress {
  private runs = 0;
  private lastLine = 0;

  constructor(private readonly stream: Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'>) {}

  step(text: string): void {
    this.runs = 0;
    this.lastLine = Date.now();
    this.stream.write(`${text}\n`);
  }

  update({ done, total, running }: RunState): void {
    const files = total === undefined ? 'starting' : `${done} of ${total} test files`;
    const current = running[0] ? `, at ${relativePath(process.cwd(), running[0])}` : '';
    const line = `  run ${this.runs + 1}: ${files}${current}`;
    if (this.stream.isTTY) this.stream.write(`\r${line.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
    else if (Date.now() - this.lastLine >= LOG_EVERY_MS) {
      this.lastLine = Date.now();
      this.stream.write(`${line}\n`);
    }
  }

  endRun(): void {
    this.runs++;
    if (this.stream.isTTY) this.stream.write('\r\x1b[K');
  }
}
