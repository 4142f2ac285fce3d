// The record as text. docs/affected.md describes each version, and every later release must open them all.
import { contentHash } from '../../system/content-hash';
import type { Input, RunRecord, TestEntry } from './record';

const VERSION = 2;
const ENVELOPE = /^\uFEFF?\{"version":(\d+),"checksum":"(\w+)","record":/;

/** How many strings make each kind of input, the kind included. */
const SIZES: Record<Input[0], number> = {
  module: 5,
  function: 5,
  declarations: 4,
  skipped: 5,
  import: 6,
  entry: 3,
  file: 3,
  folder: 3,
  tool: 3,
  node: 2,
  packages: 3,
  variable: 3,
  glob: 3,
  cwd: 2,
  'blind-spot': 2,
  setup: 2,
  'not-skipped': 5,
  static: 1,
};

/** Version 2 added kinds, and a last field to these. */
const SHORTER_IN_VERSION_1 = new Set(['module', 'packages']);

/** Inputs are positions in `strings`, and each bound of a range is its distance from the one before. */
interface Stored {
  strings: string[];
  inputs: number[][];
  micros: number[];
  tests: TestEntry[];
}

export function encode({ inputs, micros, tests }: RunRecord): string {
  const positions = new Map<string, number>();
  const positionOf = (text: string): number =>
    positions.get(text) ?? positions.set(text, positions.size).size - 1;
  const numbered = inputs.map((input) => input.map(positionOf));
  const stored: Stored = {
    strings: [...positions.keys()],
    inputs: numbered,
    micros,
    tests: tests.map((test) => ({
      ...test,
      inputs: test.inputs.map((bound, at) => bound - (test.inputs[at - 1] ?? 0)),
    })),
  };
  const body = JSON.stringify(stored);
  return `{"version":${VERSION},"checksum":"${contentHash(body)}","record":${body}}\n`;
}

function check(holds: boolean): void {
  if (!holds) throw new Error('it is damaged');
}

function fromStored({ strings, inputs, micros, tests }: Stored, version: number): RunRecord {
  const named = inputs.map((positions) => {
    const input = positions.map((position) => strings[position]) as Input;
    if (version === 1 && SHORTER_IN_VERSION_1.has(input[0])) (input as string[]).push('');
    check(input.length === SIZES[input[0]] && !(input as unknown[]).includes(undefined));
    return input;
  });
  for (const { inputs: bounds } of tests) {
    for (let at = 1; at < bounds.length; at++) bounds[at]! += bounds[at - 1]!;
    check(bounds.length % 2 === 0 && (bounds.at(-1) ?? 0) <= inputs.length);
  }
  return { inputs: named, micros, tests };
}

/** Throws an error that says why the text cannot be used. */
export function decode(text: string): RunRecord {
  const [envelope = '', version, checksum] = ENVELOPE.exec(text) ?? [];
  const claimed = version ?? /^\W*version\W+(\d+)/.exec(text)?.[1];
  if (claimed !== undefined && !(Number(claimed) >= 1 && Number(claimed) <= VERSION)) {
    throw new Error(`it has format version ${claimed}, which this release does not know`);
  }
  const body = text.slice(envelope.length, text.lastIndexOf('}'));
  check(contentHash(body) === checksum);
  return fromStored(JSON.parse(body) as Stored, Number(version));
}
