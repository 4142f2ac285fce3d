import type { Source } from './contract';
import { Helpers } from './module-syntax/helpers';
import { parse } from './parse';
import { Names, nextToken } from './syntax/text';

const KEYWORD = 'import';

/**
 * Sends the `import()` calls of a CommonJS file to the host, and moves nothing. It builds no syntax
 * tree, as bundles of megabytes come this way. Undefined if the file has no such call.
 */
export function rewriteDynamicImports(source: Source): string | undefined {
  const { text } = source;
  const starts = parse(source)
    .module.dynamicImports.map(({ start }) => start)
    .filter((start) => text[nextToken(text, start + KEYWORD.length)] === '(')
    .sort((a, b) => a - b);
  if (starts.length === 0) return undefined;

  const helpers = new Helpers(new Names(text), 'node');
  const ends = [0, ...starts.map((start) => start + KEYWORD.length)];
  const code = ends.map((end, index) => text.slice(end, starts[index])).join(helpers.useDynamicImport(text));
  return code.replace(/^(\uFEFF?)#!/, '$1//') + helpers.toString();
}
