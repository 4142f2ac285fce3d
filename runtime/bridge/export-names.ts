// The exports of a module that must not run, for a barrel that re-exports its mock with `export *`.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { parse as lex } from 'cjs-module-lexer';
import { contentHash } from '../../system/content-hash';
import { parse } from '../../transformer/parse';
import type { SharingParts } from '../mocks/shared-mocks';

type Context = Pick<SharingParts, 'resolve' | 'tracer'>;

function read(path: string, text: string): { exports: string[]; reexports: string[] } {
  const { module } = parse({ path, text });
  if (!module.hasModuleSyntax) return lex(text);
  const entries = module.staticExports
    .flatMap((statement) => statement.entries)
    .filter((entry) => !entry.isType);
  const isStar = (entry: (typeof entries)[number]): boolean => (entry.exportName.kind as string) === 'None';
  return {
    exports: entries.filter((entry) => !isStar(entry)).map((entry) => entry.exportName.name ?? 'default'),
    reexports: entries.filter(isStar).map((entry) => entry.moduleRequest!.value),
  };
}

export function exportNames(file: string, context: Context, seen = new Set<string>()): string[] {
  if (isBuiltin(file)) return Object.keys(require(file));
  if (seen.has(file) || !/\.[cm]?[jt]sx?$/.test(file)) return [];
  seen.add(file);
  const text = fs.readFileSync(file, 'utf8');
  // The test now depends on this text as if it had run.
  context.tracer.loaded(file, contentHash(text), 0);
  const { exports, reexports } = read(file, text);
  const inherited = reexports.flatMap((specifier) =>
    exportNames(isBuiltin(specifier) ? specifier : context.resolve(file, specifier), context, seen),
  );
  return [...exports, ...inherited];
}
