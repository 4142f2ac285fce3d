import { createRequire } from 'node:module';
import { resolveFromJest } from '../../config/jest-packages';
import { OPTIONS_KEY } from '../../config/options';
import { relativePath } from '../../config/paths';
import type { Edit } from '../edit';
import type { Change } from '../plan/plan';
import type { Texts } from '../project/config-unit';

function diff(before: string, after: string): string {
  const requireFromSnapshot = createRequire(resolveFromJest('jest-snapshot'));
  const { diffLinesUnified } = requireFromSnapshot('jest-diff') as typeof import('jest-diff');
  const lines = (text: string): string[] =>
    text
      .replace(/^\uFEFF/, '')
      .trimEnd()
      .split(/\r?\n/);
  const plain = (text: string): string => text;
  const { green, red } = requireFromSnapshot('chalk') as Record<'green' | 'red', typeof plain>;
  const colors = { aColor: red, bColor: green, patchColor: plain };
  return diffLinesUnified(lines(before), lines(after), {
    ...colors,
    expand: false,
    contextLines: 2,
    omitAnnotationLines: true,
  });
}

function reasonLine({ path, reason }: Change): string {
  const [key, ...inner] = path[1] === OPTIONS_KEY ? path.slice(2) : path;
  return `  ${key}${inner.map((entry) => ` ${entry}`).join('')}: ${reason}`;
}

/** Each file's diff, with the reason for each change below it. */
export function describeEdit({ texts, changes }: Edit, originals: Texts): string {
  const files = Object.entries(texts).map(([file, text]) => {
    const reasons = new Set(changes[file]!.map(reasonLine));
    return [relativePath(process.cwd(), file), diff(originals[file]!, text), '', ...reasons].join('\n');
  });
  return files.join('\n\n');
}
