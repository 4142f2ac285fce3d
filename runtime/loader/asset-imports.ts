// The imports of files that bundlers add: Vite's `?raw`, `?url` and `?react`, and an SVG's `ReactComponent`.
import path from 'node:path';
import { relativePath } from '../../config/paths';
import { FileVersion } from '../../system/file-version';
import { getOrInsert } from '../../system/get-or-insert';
import { withRealBuiltIns } from '../../system/real-built-ins';
import type { ModuleStore } from '../cache/module-store';
import type { Load, Request } from './hooks';
import type { Interop } from './interop';
import type { Requests } from './requests';
import { svgComponents, type React } from './svg-component';
import type { Tracer } from './tracer';
import type { AssetQuery } from './url-specifiers';

interface Parts {
  interop: Pick<Interop, 'markEsm'>;
  load: Load;
  modules: Pick<ModuleStore, 'current'>;
  requests: Pick<Requests, 'forImport'>;
  rootDir: string;
  tracer: Tracer;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const SVG = /\.svg$/i;
const EXTENSION = /\/[^/]*(\.\w+)$/;

const read = (file: string): ReturnType<typeof FileVersion.read> =>
  withRealBuiltIns(() => FileVersion.read(file));

/** As Vite's server has it. */
function urlOf(file: string, rootDir: string): string {
  const name = relativePath(rootDir, file);
  const isOutside = name.startsWith('../') || path.isAbsolute(name);
  return encodeURI(isOutside ? path.posix.join('/@fs', file.replaceAll(path.sep, '/')) : `/${name}`);
}

export class AssetImports {
  private readonly components = new Map<string, ReturnType<typeof svgComponents>>();
  private readonly wantsComponents = new Map<string, boolean>();

  constructor(private readonly parts: Parts) {}

  load(from: string, { specifier: written, query }: AssetQuery, kind: Parameters<Load>[2]): unknown {
    const { load, requests, rootDir, tracer } = this.parts;
    const { specifier, resolved } = requests.forImport(from, written);
    const file = resolved.path;
    if (file === undefined || !this.isOurs(specifier, query, file)) return load(from, specifier, kind);

    const { content, version } = read(file);
    tracer.imported(from, specifier, file, false);
    tracer.consulted(file, version.hash);
    if (query === 'react') return this.asModule({ default: this.componentsOf(file, from).plain });
    if (query === 'raw') return this.asModule({ default: content.toString() });
    return this.asModule({ default: withRealBuiltIns(() => urlOf(file, rootDir)) });
  }

  /**
   * An SVG's module is its file name, and a string has no room for a second export. So an importer that
   * mentions `ReactComponent` gets an ES module with both.
   */
  withComponent({ from, resolved: { path: file } }: Request, name: string): unknown {
    if (!file || !SVG.test(file) || this.parts.modules.current(file).plan.route !== 'asset') return name;
    const mentionsIt = (): boolean => /\bReactComponent\b/.test(read(from).content.toString());
    if (!getOrInsert(this.wantsComponents, from, mentionsIt)) return name;
    return this.asModule({ default: name, ReactComponent: this.componentsOf(file, from).withRef });
  }

  /** False where the user's `moduleNameMapper` leads to a stub, or the user's `transform` takes such files. */
  private isOurs(specifier: string, query: AssetQuery['query'], file: string): boolean {
    if (query === 'react' && !SVG.test(file)) return false;
    if (!SCRIPT.test(file)) return this.parts.modules.current(file).plan.route !== 'foreign';
    // A script that answers for another kind of file is a stub. './a.service' may be a.service.ts.
    const extension = SCRIPT.test(specifier) ? undefined : EXTENSION.exec(specifier)?.[1];
    return extension === undefined || file.replace(SCRIPT, '').endsWith(extension);
  }

  private componentsOf(file: string, from: string): ReturnType<typeof svgComponents> {
    const loadReact = (): React => this.parts.load(from, 'react', 'require') as React;
    return getOrInsert(this.components, file, () => svgComponents(read(file).content.toString(), loadReact));
  }

  private asModule(exports: object): object {
    this.parts.interop.markEsm(exports);
    return Object.defineProperty(exports, '__esModule', { value: true });
  }
}
