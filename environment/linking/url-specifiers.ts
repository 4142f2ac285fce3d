// `import` takes URLs as well as paths.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { contentHash } from '../../config/content-hash';
import { isBare } from '../../resolver/jest-resolution';
import type { DiskCache } from '../modules/disk-cache';
import type { Sandbox } from '../sandbox';

interface Target {
  specifier: string;
  /** The query and the fragment. Each different one gets an instance of its own. */
  suffix: string;
}

const DATA_URL =
  /^data:(text\/javascript|application\/(?:javascript|json))(?:;charset=[\w-]+)?(;base64)?,(.*)$/is;

/** Reads a specifier that does not resolve as it is written as a URL, if it can be one. */
export function fromUrl(from: string, specifier: string, disk: DiskCache): Target | undefined {
  const [, type, base64, data] = DATA_URL.exec(specifier) ?? [];
  if (data !== undefined) {
    const name = contentHash(specifier) + (type!.endsWith('json') ? '.json' : '.mjs');
    disk.writePlain(name, base64 ? Buffer.from(data, 'base64') : decodeURIComponent(data));
    return { specifier: disk.pathOf(name), suffix: '' };
  }
  if (!/^file:/i.test(specifier) && (isBare(specifier) || !/[?#%]/.test(specifier))) return undefined;
  const url = new URL(specifier, pathToFileURL(from));
  return { specifier: fileURLToPath(url), suffix: url.search + url.hash };
}

/** `import.meta.resolve`. As in Node, a path need not exist, and a package must. */
export function resolveToUrl({ links, internals }: Sandbox, from: string, specifier: string): string {
  const link = links.get(from, specifier);
  if (link.kind === 'built-in') return specifier.replace(/^(?:node:)?/, 'node:');
  const isUrl = !isBare(specifier) || URL.canParse(specifier);
  if (isUrl && (link.path === undefined || /(?:^|\/)\.{0,2}$/.test(specifier)))
    return new URL(specifier, pathToFileURL(from)).href;
  return pathToFileURL(link.path ?? internals.resolve(from, specifier)).href;
}
