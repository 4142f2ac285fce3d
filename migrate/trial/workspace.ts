import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Texts } from '../project/config-unit';
import { ENVELOPE_VARIABLE, type Envelope } from './request';

export interface Started {
  ended: Promise<{ status: number | null; output: string }>;
  kill(): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const IS_WINDOWS = process.platform === 'win32';

function killWithWorkers({ pid, exitCode }: ChildProcess): void {
  try {
    if (!IS_WINDOWS) process.kill(-pid!, 'SIGKILL');
    else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  } catch {
    // All of them have ended already.
  }
}

/** A folder outside the project for all that the runs write, and the processes that use it. */
export class Workspace implements Disposable {
  private readonly folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'slipstream-migrate-'));
  private readonly children = new Set<ChildProcess>();
  private readonly env: NodeJS.ProcessEnv;
  private count = 0;

  constructor(added: Record<string, string>) {
    this.env = { ...process.env, ...added };
    if (added.NODE_OPTIONS) this.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${added.NODE_OPTIONS}`;
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
  }

  newFile(): string {
    return path.join(this.folder, String(++this.count));
  }

  /** Runs one of our programs, for which the config files hold `texts`. */
  start(
    program: string,
    { args, texts, request }: { args: string[]; texts: Texts; request: unknown },
  ): Started {
    const [envelopeFile, outputFile] = [this.newFile(), this.newFile()];
    const envelope: Envelope = { texts, request };
    fs.writeFileSync(envelopeFile, JSON.stringify(envelope));
    const output = fs.openSync(outputFile, 'a');
    const child = spawn(process.execPath, [program, ...args], {
      env: { ...this.env, [ENVELOPE_VARIABLE]: envelopeFile },
      stdio: ['ignore', output, output],
      // One signal then ends the workers too.
      detached: !IS_WINDOWS,
    });
    fs.closeSync(output);
    this.children.add(child);

    const ended: Started['ended'] = new Promise((resolve, reject) => {
      child.once('error', reject).once('exit', (status) => {
        killWithWorkers(child);
        this.children.delete(child);
        resolve({ status, output: stripVTControlCharacters(fs.readFileSync(outputFile, 'utf8')) });
      });
    });
    return { ended, kill: () => killWithWorkers(child) };
  }

  [Symbol.dispose](): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    this.children.forEach(killWithWorkers);
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this[Symbol.dispose]();
    console.error('\nslipstream: interrupted. Nothing was changed.');
    process.exit(128 + os.constants.signals[signal]);
  };
}
