// What the parts of one recording share.
import type { Config } from '@jest/types';
import type { Disk } from '../inputs/disk';
import { UNSTABLE, type Input, type InputTable } from '../storage/record';

export interface Run {
  globalConfig: Config.GlobalConfig;
  startedAt: number;
  /** As it was before any test ran. */
  environment: NodeJS.ProcessEnv;
  disk: Disk;
  table: InputTable;
}

/** No process gets as far as a project's files sooner. A file saved just before Jest started is settled. */
export const BOOT_MS = 20;

/** A file that is used outside the sandbox, and may have been read at any time since `since`. */
export function toolInput(file: string, since: number, disk: Disk): Input {
  const isStable = disk.typeOf(file) === 'file' && !disk.changedSince(file, since);
  return ['tool', disk.relative(file), isStable ? disk.hash(file) : UNSTABLE];
}
