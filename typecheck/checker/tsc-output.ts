import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export interface TscError {
  /** Undefined for an error that is about no one file. */
  file: string | undefined;
  code: number;
  /** As printed, with its further lines. */
  text: string;
}

const FIRST_LINE = /^(?:(\S.*?)(?:\(\d+,\d+\):|:\d+:\d+ -) )?error TS(\d+): /;
/** The line numbers of a code frame are in reverse video. */
const CODE_FRAME = '\x1b[7m';

/** Reads what `tsc --listFiles` prints, with `--pretty` or without: the errors, then the program's files. */
export function readTscOutput(output: string): { errors: TscError[]; files: string[] } {
  const errors: TscError[] = [];
  const files: string[] = [];
  for (const line of output.split(/\r?\n/)) {
    const start = line.startsWith(CODE_FRAME) ? null : FIRST_LINE.exec(stripVTControlCharacters(line));
    if (start) errors.push({ file: start[1] && path.resolve(start[1]), code: Number(start[2]), text: '' });
    else if (path.isAbsolute(line)) files.push(path.resolve(line));
    if (errors.length > 0 && files.length === 0) errors.at(-1)!.text += `${line}\n`;
  }
  return { errors, files };
}
