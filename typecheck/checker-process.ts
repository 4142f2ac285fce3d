import { fork, type ChildProcess } from 'node:child_process';
import type { Report, Request } from './contract';

const OUTPUT_KEPT = 2000;

/** The checker, as Jest's process sees it. */
export class CheckerProcess {
  private readonly child: ChildProcess;
  private readonly ended: Promise<Report>;
  private output = '';

  constructor() {
    this.child = fork(require.resolve('./checker/main'), {
      execArgv: process.execArgv.filter((flag) => /^--max[-_]old[-_]space[-_]size=/.test(flag)),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // In a process group of its own, it can end the native compiler along with itself.
      detached: process.platform !== 'win32',
    });
    this.child.stderr!.on('data', (text) => (this.output = (this.output + text).slice(-OUTPUT_KEPT)));
    this.ended = new Promise((resolve) => {
      const fail = (cause: unknown): void =>
        resolve({ failure: `the checker's process ended (${cause}).\n${this.output}`.trim() });
      this.child.on('error', (error) => fail(error.message));
      this.child.on('exit', (status, signal) => fail(signal ?? `status ${status}`));
    });
  }

  get isAlive(): boolean {
    return this.child.connected;
  }

  send(request: Request): void {
    // A process that cannot be reached has ended, and `report` says so.
    this.child.send(request, () => {});
  }

  report(files: Record<string, string[]>): Promise<Report> {
    const answer = new Promise<Report>((resolve) => this.child.once('message', resolve));
    this.send({ kind: 'report', files });
    return Promise.race([answer, this.ended]);
  }

  async stop(): Promise<void> {
    if (this.isAlive) this.child.disconnect();
    await this.ended;
  }
}
