// Jest asks a transformer for a file's cache key before it has the file compiled, and the key has to cover
// the file's inputs. Their list is kept beside Jest's cache, so that a warm run need not parse to find it.
import fs from 'node:fs';
import path from 'node:path';
import { areCurrent, withInputs, type Input, type DiskState } from './inputs';

const { mkdirSync, readFileSync, writeFileSync } = fs;

function stored(file: string): Input[] | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as Input[];
  } catch {
    // Absent, or cut short.
    return undefined;
  }
}

/** The inputs of `ask`, which runs only if those that `file` lists have changed. */
export function currentInputs(file: string, diskState: DiskState, ask: () => void): Input[] {
  const known = stored(file);
  if (known && areCurrent(known, diskState)) return known;
  const { inputs = [] } = withInputs(diskState, ask);
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(inputs));
  } catch {
    // A cache that cannot be written only costs time.
  }
  return inputs;
}
