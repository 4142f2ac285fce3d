import type MagicString from 'magic-string';

/** One step from source to code: edits, or a map that a tool gave. */
export type Step = MagicString | string;

interface Mappings {
  names: string[];
  mappings: string;
}

function compose(maps: string[]): Mappings {
  // The package's CommonJS typings do not parse.
  const remap: (lastToFirst: string[], loader: () => null) => Mappings = require('@jridgewell/remapping');
  return remap(maps.toReversed(), () => null);
}

/** The source map of some steps, given first to last. */
export function sourceMapOf(path: string, text: string, steps: Step[]): string {
  // A stack frame can point at any word or punctuation mark.
  const maps = steps.map((step) =>
    typeof step === 'string' ? step : step.generateMap({ hires: 'boundary', source: path }).toString(),
  );
  const { names, mappings } = maps.length > 1 ? compose(maps) : (JSON.parse(maps[0]!) as Mappings);
  return JSON.stringify({ version: 3, sources: [path], sourcesContent: [text], names, mappings });
}
