import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Far longer than a save takes. A lock that is held for longer belongs to a process that is stuck. */
const PATIENCE_MS = 10_000;

function tryToTake(file: string): boolean {
  try {
    fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

function isAbandoned(file: string): boolean {
  try {
    const owner = Number(fs.readFileSync(file, 'utf8'));
    if (owner > 0) process.kill(owner, 0);
    return Date.now() - fs.statSync(file).mtimeMs > PATIENCE_MS;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Runs `work` while no other process holds this lock file. */
export async function withLock<Result>(file: string, work: () => Result): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!tryToTake(file)) {
    if (Date.now() > deadline || isAbandoned(file)) fs.rmSync(file, { force: true });
    else await sleep(20);
  }
  try {
    return work();
  } finally {
    fs.rmSync(file, { force: true });
  }
}
