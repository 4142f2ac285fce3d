// V8 counts every function and branch of compiled code. This keeps those that are in the source too.
import type { Profiler } from 'node:inspector';
import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';

/** An offset in the code that maps to the source, and the first and last that map to the same place. */
interface Mapping {
  offset: number;
  copies: { first: number; last: number };
}

function mappingsOf(code: string, map: string): Mapping[] {
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  const byPlace = new Map<string, Mapping['copies']>();
  return decodedMappings(new TraceMap(map)).flatMap((segments, line) =>
    segments.flatMap(([column, source, sourceLine, sourceColumn]) => {
      if (source === undefined) return [];
      const offset = lineStarts[line]! + column;
      const place = `${sourceLine}:${sourceColumn}`;
      const copies = byPlace.get(place) ?? { first: offset, last: offset };
      copies.last = offset;
      byPlace.set(place, copies);
      return { offset, copies };
    }),
  );
}

function firstAtOrAfter(mappings: Mapping[], offset: number): number {
  let [low, high] = [0, mappings.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (mappings[middle]!.offset < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * What a compiler adds maps to nothing, or repeats a name that the code has elsewhere too. So a range was
 * written by hand if some place in the source is found in it and nowhere else.
 */
export function writtenRanges(
  functions: Profiler.FunctionCoverage[],
  code: string,
  map: string,
): Profiler.FunctionCoverage[] {
  const mappings = mappingsOf(code, map);
  const isWritten = ({ startOffset, endOffset }: Profiler.CoverageRange, position: number): boolean => {
    // The first range is the function, and a generated one may start at the decorator of what it replaces.
    const from = position === 0 ? startOffset + 1 : startOffset;
    for (let index = firstAtOrAfter(mappings, from); index < mappings.length; index++) {
      const { offset, copies } = mappings[index]!;
      if (offset >= endOffset) break;
      if (copies.first >= startOffset && copies.last < endOffset) return true;
    }
    return false;
  };
  return functions
    .map((counted) => ({ ...counted, ranges: counted.ranges.filter(isWritten) }))
    .filter(({ ranges }) => ranges.length > 0);
}
