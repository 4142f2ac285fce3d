import fs from 'node:fs';
import type { FileResult, RunEvent } from './run';

/** Follows the file that the reporter appends to. */
export class EventLog {
  readonly results: FileResult[] = [];
  readonly running: string[] = [];
  total: number | undefined;
  isComplete = false;
  private offset = 0;

  constructor(readonly file: string) {
    fs.writeFileSync(file, '');
  }

  /** Reads the lines that are new and whole, and says whether there were any. */
  catchUp(): boolean {
    if (fs.statSync(this.file).size === this.offset) return false;
    const added = fs.readFileSync(this.file).subarray(this.offset);
    const whole = added.subarray(0, added.lastIndexOf('\n') + 1);
    this.offset += whole.length;
    for (const line of whole.toString().split('\n').slice(0, -1)) this.note(JSON.parse(line) as RunEvent);
    return whole.length > 0;
  }

  private note(event: RunEvent): void {
    if (event.type === 'run-start') this.total = event.total;
    else if (event.type === 'file-start') this.running.push(event.path);
    else if (event.type === 'run-complete') this.isComplete = true;
    else {
      this.results.push(event.result);
      const at = this.running.indexOf(event.result.path);
      if (at >= 0) this.running.splice(at, 1);
    }
  }
}
