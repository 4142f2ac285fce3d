import { isBare } from '../../resolver/jest-resolution';
import { getOrInsert } from '../../system/get-or-insert';
import type { Exports } from '../../transformer/contract';
import type { ResolutionCache } from '../cache/resolution-cache';
import { asNamespace, tagged } from './export-accessors';

/** Which exports are those of an ES module, which decides what a default import gives under Node's rules. */
export class Interop {
  /** ES modules and the mocks that pass for one. The value is the path of one that follows tsc's rules. */
  private readonly esModules = new WeakMap<object, string | undefined>();
  private readonly namespaces = new Map<unknown, object>();

  constructor(private readonly resolutions: Pick<ResolutionCache, 'hasEsmBuild'>) {}

  markEsm(exports: object, projectFile?: string): void {
    this.esModules.set(exports, projectFile);
  }

  /** To a native importer, TypeScript that is not native is the CommonJS that Jest would have made of it. */
  isEsm(exports: unknown, isNativeImporter = false): boolean {
    const file = isNativeImporter && this.esModules.get(exports as object);
    return file
      ? /\.[cm]?jsx?$/.test(file) && 'default' in (exports as object)
      : this.esModules.has(exports as object);
  }

  /** Whether these are the exports of a CommonJS build, where Node would have imported the package's ESM build. */
  isDualBuild(from: string, specifier: string, exports: unknown): boolean {
    if (this.isEsm(exports) || !(exports as Exports | null | undefined)?.__esModule) return false;
    return isBare(specifier) && this.resolutions.hasEsmBuild(from, specifier);
  }

  /** The one namespace object that native modules get for these exports. */
  namespaceOf(exports: unknown, view: () => object): object {
    if (this.isEsm(exports, true)) return asNamespace(exports as object);
    return getOrInsert(this.namespaces, exports, () => tagged(view()));
  }
}
