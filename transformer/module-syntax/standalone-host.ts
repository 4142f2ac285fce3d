// A `ModuleHost` made of `require`, for code that runs without our runtime.
import { pathToFileURL } from 'node:url';
import { isPackageFile } from '../../config/paths';
import { DYNAMIC_IMPORT_HOOK } from '../contract';
import { IMPORT_META_ENV } from '../import-meta-env';
import { quote } from '../syntax/text';
import type { Plan } from './plan';

const STATIC_IMPORTS = `
  import: (specifier) => require(specifier),
  defer(specifier) { const value = require(specifier); return () => value; },`;

const EXPORT_STAR = `
  exportStar(specifier) {
    const from = require(specifier), target = exports;
    for (const name in from) {
      if (name === "default" || Object.hasOwn(target, name)) continue;
      const set = (value) => { Object.defineProperty(target, name, { value, writable: true }); };
      Object.defineProperty(target, name, { get: () => from[name], set, enumerable: true, configurable: true });
    }
  },`;

const dynamicImport = (path: string) => `
  async dynamicImport(request, toNamespace) {
    const specifier = \`\${request}\`;
    const load = async () => {
      await undefined;
      if (require.import) return require.import(specifier, toNamespace);
      return toNamespace(require(specifier.startsWith("file:") ? require("url").fileURLToPath(specifier) : specifier));
    };
    const hook = globalThis[Symbol.for(${quote(DYNAMIC_IMPORT_HOOK)})];
    return hook ? hook(specifier, ${quote(path)}, load) : load();
  },`;

const meta = (path: string, url = pathToFileURL(path).href) => `
  meta: {
    url: ${quote(url)}, filename: __filename, dirname: __dirname,${isPackageFile(path) ? '' : `\n    env: ${IMPORT_META_ENV},`}
    resolve(specifier) {
      const { URL, pathToFileURL } = require("url");
      if (/^(\\.{0,2}\\/|\\w+:)/.test(specifier)) return new URL(specifier, ${quote(url)}).href;
      const found = require.resolve(specifier);
      return found === specifier ? "node:" + found : pathToFileURL(found).href;
    },
  },`;

/** An object literal with the members that this file's code uses. */
export function standaloneHost(path: string, { requests, scan }: Plan): string {
  const members = [
    '\n  isEsm: (value) => value?.__esModule,',
    requests.length > 0 ? STATIC_IMPORTS : '',
    requests.some(({ form }) => form === 'star') ? EXPORT_STAR : '',
    scan.dynamicImports.length > 0 ? dynamicImport(path) : '',
    scan.importMetas.length > 0 ? meta(path) : '',
  ];
  return `{${members.join('')}\n}`;
}
