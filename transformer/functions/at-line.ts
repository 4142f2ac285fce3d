import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import MagicString from 'magic-string';
import type { Compiled } from '../contract';
import type { FoundFunction } from './find-functions';

/** Where the code of a line went. A line without code gives the start of the next that has some. */
function offsetsOf(line: number, { code, map }: Compiled): { offsets: number[]; isExact: boolean } {
  const lineStarts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const later: Array<{ line: number; column: number; offset: number }> = [];
  const json = map?.() ?? new MagicString(code).generateMap({ hires: 'boundary' }).toString();
  eachMapping(new TraceMap(json), ({ originalLine, originalColumn, generatedLine, generatedColumn }) => {
    const offset = lineStarts[generatedLine - 1]! + generatedColumn;
    if (originalLine !== null && originalLine >= line && /\S/.test(code[offset] ?? ''))
      later.push({ line: originalLine, column: originalColumn, offset });
  });
  later.sort((a, b) => a.line - b.line || a.column - b.column);
  const isExact = later[0]?.line === line;
  const found = isExact ? later.filter((mapping) => mapping.line === line) : later.slice(0, 1);
  return { offsets: found.map(({ offset }) => offset), isExact };
}

/**
 * The functions that a line of the source declares, or else the one that it lies in.
 * A short callback belongs to the line around it.
 */
export function functionsAtLine<Found extends FoundFunction>(
  line: number,
  compiled: Compiled,
  functions: Found[],
): Found[] {
  const { offsets, isExact } = offsetsOf(line, compiled);
  const declared = functions.filter(({ name, parent, start, body }) => {
    const isCallback = parent && !name && !compiled.code.slice(body.start, body.end).includes('\n');
    return isExact && !isCallback && offsets.some((offset) => start <= offset && offset < body.start);
  });
  const outermost = declared.filter(({ parent }) => !declared.some(({ id }) => id === parent?.id));
  if (outermost.length > 0) return outermost;
  const [first = -1] = offsets;
  return functions.filter(({ body }) => body.start <= first && first < body.end).slice(-1);
}
