// Makes config files read as they would after the edit. So the very text that will be written is tried at
// its own path, while the project stays untouched.
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Texts } from '../project/config-unit';

const { readFileSync } = fs;
/** The base names of the overlaid files, which spare other reads a `realpath`. */
const names = new Set<string>();

/** Jest's JSON reader, `require` and the TypeScript loaders all read through `readFileSync`. */
function overlayReads(texts: Texts): void {
  for (const file of Object.keys(texts)) names.add(path.basename(file));
  fs.readFileSync = ((file, options) => {
    const mayBeOverlaid = typeof file === 'string' && names.has(path.basename(file)) && fs.existsSync(file);
    const text = mayBeOverlaid ? texts[fs.realpathSync(file)] : undefined;
    if (text === undefined) return readFileSync(file, options);
    return typeof options === 'string' || options?.encoding ? text : Buffer.from(text);
  }) as typeof readFileSync;
}

function overlayImports(texts: Texts): void {
  const modules = Object.entries(texts).filter(([, text]) => /\bexport\s*(?:default\b|\{)/.test(text));
  if (modules.length === 0) return;
  const sources = Object.fromEntries(modules.map(([file, text]) => [pathToFileURL(file).href, text]));
  Module.register(pathToFileURL(require.resolve('./overlay-hooks')), { data: sources });
}

export function overlayFiles(texts: Texts): void {
  overlayReads(texts);
  overlayImports(texts);
}

/** Once Jest has its config, the tests get `fs` as it would be without us. */
export function liftOverlay(): void {
  names.clear();
  fs.readFileSync = readFileSync;
}
