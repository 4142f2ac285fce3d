import url from 'node:url';
import vm from 'node:vm';
import { isPackageFile } from '../../config/paths';
import { isBare } from '../../resolver/jest-resolution';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { IMPORT_META_ENV } from '../../transformer/import-meta-env';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { Module } from '../jest/internals';
import type { JestFor } from './hooks';
import type { Requests } from './requests';

interface Parts {
  context: vm.Context;
  jestFor: JestFor;
  requests: Requests;
  resolutions: ResolutionCache;
  testPath: string;
}

export type ImportMetaOf = (module: Module, isNative: boolean) => object;

export function importMetaFactory({
  context,
  jestFor,
  requests,
  resolutions,
  testPath,
}: Parts): ImportMetaOf {
  let env: unknown;

  /** As in Node, a path need not exist. In a native module it must, as in Jest. */
  function resolve(from: string, written: string, isNative: boolean): string {
    if (/^(?:node|data):/.test(written)) return written;
    const { specifier, resolved, suffix } = requests.forImport(from, written, isNative);
    if (resolved.kind === 'built-in') return `node:${specifier}`;
    const isUrl = !isNative && (!isBare(written) || URL.canParse(written));
    if (isUrl && (resolved.path === undefined || /(?:^|\/)\.{0,2}$/.test(written)))
      return new URL(written, url.pathToFileURL(from)).href;
    return (
      url.pathToFileURL(resolved.path ?? resolutions.resolveOrThrow(from, specifier, isNative)).href + suffix
    );
  }

  return ({ filename, path, id }, isNative) => {
    const meta = Object.assign(Object.create(null) as object, {
      dirname: path,
      filename,
      ...(isNative && { main: filename === testPath }),
      resolve: (specifier: string, parent?: string | URL) =>
        withRealBuiltIns(() =>
          resolve(parent === undefined ? filename : url.fileURLToPath(parent), specifier, isNative),
        ),
      url: withRealBuiltIns(() => url.pathToFileURL(filename)).href + id.slice(filename.length),
    });
    // A package takes `env` for a sign of Vite, and Node would give it none.
    if (!isPackageFile(filename)) {
      env ??= withRealBuiltIns(() => vm.runInContext(IMPORT_META_ENV, context, 'import.meta.env'));
      Object.defineProperty(meta, 'env', { value: env, writable: true, configurable: true });
    }
    return Object.defineProperty(meta, 'jest', { enumerable: isNative, get: () => jestFor(filename) });
  };
}
