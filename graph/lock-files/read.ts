import { LockFile, type LockEntry } from './lock-file';
import { readNpmLock } from './npm';
import { readPnpmLock } from './pnpm';
import { readYarnLock } from './yarn';

const unread = (): LockEntry[] => [];

/** What should be installed, and each package manager's note of what is. */
const READERS: Record<string, (text: string) => LockEntry[]> = {
  'package-lock.json': readNpmLock,
  'npm-shrinkwrap.json': readNpmLock,
  'yarn.lock': readYarnLock,
  'pnpm-lock.yaml': readPnpmLock,
  'bun.lock': unread,
  'bun.lockb': unread,
  'node_modules/.package-lock.json': readNpmLock,
  'node_modules/.yarn-state.yml': readYarnLock,
  'node_modules/.pnpm/lock.yaml': readPnpmLock,
};

export const LOCK_FILE_NAMES = Object.keys(READERS);

/** Undefined when the text is damaged, or in a form in which no package can be found. */
export function readLockFile(file: string, text: string): LockFile | undefined {
  const name = LOCK_FILE_NAMES.findLast((known) => file.replaceAll('\\', '/').endsWith(known))!;
  try {
    const entries = READERS[name]!(text.replace(/^\uFEFF/, ''));
    return entries.length > 0 ? new LockFile(entries) : undefined;
  } catch {
    return undefined;
  }
}
