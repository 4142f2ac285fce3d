// `import` takes URLs as well as paths.
import { existsSync } from 'node:fs';
import { unescape } from 'node:querystring';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { contentHash } from '../../system/content-hash';
import { isBare } from '../../resolver/jest-resolution';
import type { DiskCache } from '../cache/disk-cache';

interface Target {
  specifier: string;
  /** The query and the fragment. */
  suffix: string;
}

export interface AssetQuery {
  specifier: string;
  query: 'raw' | 'url' | 'react';
}

const DATA_URL = /^data:([^;,]*)((?:;[^;,]*)*),([^#]*)/i;
const EXTENSIONS: Record<string, string> = {
  'text/javascript': '.mjs',
  'application/javascript': '.mjs',
  'application/json': '.json',
  'application/wasm': '.wasm',
};

const ASSET_QUERY = /^(?!data:)([^?]+)\?(?:.*&)?(raw|url|react)(?:&|$)/;

/** Splits a specifier that ends in one of Vite's queries, which ask for something other than the module. */
export function assetQueryOf(written: string): AssetQuery | undefined {
  const [, specifier, query] = ASSET_QUERY.exec(written) ?? [];
  return specifier === undefined ? undefined : { specifier, query: query as AssetQuery['query'] };
}

/** Writes the content of a `data:` URL to a file, and gives its path. */
function saveData(url: string, disk: DiskCache): string {
  const [, type = '', parameters = '', data] = DATA_URL.exec(url.replace(/[\t\n\r]/g, '')) ?? [];
  if (data === undefined) throw Object.assign(new TypeError('Invalid URL'), { code: 'ERR_INVALID_URL' });
  const extension = EXTENSIONS[type.trim().toLowerCase()];
  if (!extension) {
    const error = new RangeError(`Unknown module format: ${type} for URL ${url}`);
    throw Object.assign(error, { code: 'ERR_UNKNOWN_MODULE_FORMAT' });
  }
  const isBase64 = /; *base64 *$/i.test(parameters);
  if (extension === '.wasm' && !isBase64)
    throw new Error(
      parameters ? `Invalid data URI encoding: ${parameters.slice(1)}` : 'Missing data URI encoding',
    );
  const name = contentHash(new URL(url).href) + extension;
  if (!existsSync(disk.pathOf(name)))
    disk.writePlain(name, Buffer.from(unescape(data), isBase64 ? 'base64' : 'utf8'));
  return disk.pathOf(name);
}

/** Reads a specifier that does not resolve as it is written as a URL, if it can be one. */
export function fromUrl(from: string, specifier: string, disk: DiskCache): Target | undefined {
  if (/^data:/i.test(specifier)) return { specifier: saveData(specifier, disk), suffix: '' };
  if (assetQueryOf(specifier)) return undefined;
  const isFileUrl = /^file:/i.test(specifier);
  if (!isFileUrl && isBare(specifier)) {
    const [, name, suffix] = /^(.[^?#]*)([?#].*)$/s.exec(specifier) ?? [];
    return name === undefined ? undefined : { specifier: name, suffix: suffix! };
  }
  if (!isFileUrl && !/[?#%]/.test(specifier)) return undefined;
  const url = new URL(specifier, pathToFileURL(from));
  return { specifier: fileURLToPath(url), suffix: url.search + url.hash };
}
