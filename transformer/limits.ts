// oxc and SWC recurse on the native stack, where running out kills the process. The limit on depth is
// about what V8 itself can compile.
import { isMainThread } from 'node:worker_threads';
import type { Node, Program } from 'oxc-parser';
import type { Source } from './contract';
import { visitorKeys } from './oxc';

const MAX_MEGABYTES = 32;
const MAX_DEPTH = 2000;

export function assertSize({ path, text }: Source): void {
  if (text.length <= MAX_MEGABYTES * 2 ** 20) return;
  throw new RangeError(
    `${path} is larger than ${MAX_MEGABYTES} MB, the most that jest-slipstream compiles. ` +
      'Split it, or move its data into a .json file.',
  );
}

export function nestingError({ path }: Source): RangeError {
  return new RangeError(
    `${path} nests too deeply for jest-slipstream to compile. The limit is a syntax tree ${MAX_DEPTH} levels ` +
      'deep: about 1,000 nested objects, 500 nested callbacks or 2,000 `else if`. ' +
      'Split the longest expression or chain, or move its data into a .json file.',
  );
}

const PROBE = `
const [, parser, lang, stackSizeMb] = process.argv;
const workerData = { parser, lang, text: require('node:fs').readFileSync(0, 'utf8') };
const code = \`const { parser, lang, text } = require('node:worker_threads').workerData;
  require(parser).parseSync('probe', text, { lang });\`;
new (require('node:worker_threads').Worker)(code, { eval: true, workerData, resourceLimits: { stackSizeMb: +stackSizeMb } })
  .on('error', () => {});`;

/** Tries the parser in another process, on three quarters of the stack that it has in this one. */
export function assertParserSurvives(source: Source, lang: string): void {
  const { spawnSync }: typeof import('node:child_process') = require('node:child_process');
  const { status, signal } = spawnSync(
    process.execPath,
    ['-e', PROBE, require.resolve('oxc-parser'), lang, isMainThread ? '6' : '3'],
    { input: source.text, stdio: ['pipe', 'ignore', 'ignore'], env: { ...process.env, NODE_OPTIONS: '' } },
  );
  if (signal || status) throw nestingError(source);
}

/** The links of `a + b + c` and of `a.b().c()` take less stack than other levels do. */
function costOf({ type }: Node, key: string): number {
  if (key === 'left' && (type === 'BinaryExpression' || type === 'LogicalExpression')) return 0.1;
  return key === 'object' || key === 'callee' ? 0.4 : 1;
}

export function assertDepth(source: Source, program: Program): void {
  const stack: [Node, number][] = [[program, 0]];
  for (let entry; (entry = stack.pop());) {
    const [node, depth] = entry;
    if (depth > MAX_DEPTH) throw nestingError(source);
    for (const key of visitorKeys[node.type] ?? []) {
      const children = [(node as unknown as Record<string, Node | Node[] | null>)[key]].flat();
      for (const child of children) if (child) stack.push([child, depth + costOf(node, key)]);
    }
  }
}
