import { fileURLToPath, pathToFileURL } from 'node:url';
import type { FileCoverageData } from 'istanbul-lib-coverage';
import { withRealBuiltIns } from '../../config/real-built-ins';
import {
  DYNAMIC_IMPORT_HOOK,
  type DynamicImportHook,
  type Exports,
  type ModuleHost,
} from '../../transformer/contract';
import { HAS_NATIVE_ESM } from '../../transformer/settings';
import type { Module } from '../internals/contract';
import type { Entry } from '../modules/module-cache';
import type { Sandbox } from '../sandbox';
import { AsyncModule } from './async-modules';
import { asNamespace, markUninitialized, reexport, standIn, tagged } from './forwarding';
import { resolveToUrl } from './url-specifiers';

type Body = () => Generator<undefined, void> | Promise<void>;

const HOOK = Symbol.for(DYNAMIC_IMPORT_HOOK);

/** For code from ts-jest, which brings no interop helper to `dynamicImport`. */
function likeTsc(exports: unknown): unknown {
  return (exports as Exports | null | undefined)?.__esModule
    ? exports
    : { ...(exports as object), default: exports };
}

/** What compiled code calls to import, to re-export and to await. One for each run of each module. */
export class Host implements ModuleHost {
  private readonly file: string;
  private readonly isNative: boolean;
  private isHolding = false;
  private held: Body | undefined;
  private async: AsyncModule | undefined;
  private gate: Promise<void> | undefined;
  private gateEnds: { resolve(): void; reject(error: unknown): void } | undefined;
  private importMeta: object | undefined;
  private dualBuilds: Set<unknown> | undefined;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly module: Module,
    private readonly entry: Entry,
  ) {
    this.file = module.filename;
    this.isNative = entry.plan.settings.rules === 'native';
  }

  run(body: Body): void {
    if (this.isHolding) this.held = body;
    else this.start(body());
  }

  /**
   * Runs the wrapper of an ES module, and gives what runs its body. The wrapper is then off the stack,
   * which lets import chains be as deep as under Jest.
   */
  unwrap(wrapper: () => void): () => void {
    this.isHolding = true;
    wrapper();
    return this.held ? this.start.bind(this, this.held.call(undefined)) : () => {};
  }

  get blocked(): Promise<void> | undefined {
    return this.async?.dependencies.size ? this.openGate(this.async) : undefined;
  }

  link(): void {
    const { asyncModules, global, linker } = this.sandbox;
    const { id, exports } = this.module;
    const record = this.entry.built!.source.record!;
    const guardCycle = (): void => {
      for (const name of linker.closesCycle(id) ? record.lexical : []) {
        const error = (): Error => new global.ReferenceError(`Cannot access '${name}' before initialization`);
        markUninitialized(exports as object, name, error);
      }
    };
    const linking = linker.link(id, this.file, record);
    if (!linking) return guardCycle();
    const imports = new AsyncModule(`an import of ${this.file}`);
    asyncModules.follow(imports, linking, linking.then(guardCycle));
    this.asAsync().waitFor(imports);
  }

  import(specifier: string, readsOnlyNames = false): unknown {
    const waiting = readsOnlyNames && this.sandbox.lazyBarrels.leaveWaiting(this.file, specifier);
    if (waiting) return standIn(waiting.load);
    return this.dependOn(specifier, this.sandbox.importer.import(this.file, specifier));
  }

  defer(specifier: string): () => unknown {
    const waiting = this.sandbox.lazyBarrels.defer(this.file, specifier);
    if (waiting) return waiting.load;
    const exports = this.import(specifier);
    return () => exports;
  }

  exportStar(specifier: string): void {
    const target = this.module.exports as object;
    const waiting = this.sandbox.lazyBarrels.defer(this.file, specifier);
    const names = waiting && this.sandbox.lazyBarrels.exportNames(waiting.path);
    if (names) {
      for (const name of names) reexport(target, name, waiting.load);
      return;
    }
    const exports = this.import(specifier);
    const source = (): unknown => exports;
    const addNames = (): void => {
      for (const name in exports as object) reexport(target, name, source);
    };
    addNames();
    this.sandbox.asyncModules.of(exports)?.whenFinished.push(addNames);
  }

  dynamicImport(specifier: unknown, toNamespace = likeTsc, options?: unknown): Promise<unknown> {
    const { Promise, global, importer, internals, links, run } = this.sandbox;
    const followsNode = this.entry.plan.settings.rules !== 'project';
    const isNative = HAS_NATIVE_ESM && followsNode;
    const resolve = (): unknown =>
      isNative && run.hasAsyncResolver && links.resolveAsync(this.file, String(specifier));
    const load = (): Promise<unknown> =>
      Promise.resolve(resolve()).then(() => {
        const name = `${specifier}`;
        const link = isNative ? importer.locate(this.file, name, true).link : undefined;
        if (link && link.kind !== 'missing')
          internals.checkImportAttributes(
            link.path ?? name,
            (options as { with?: object } | undefined)?.with ?? {},
            this.file,
          );
        const exports = importer.import(this.file, name, isNative);
        const namespace = (): unknown => {
          if (followsNode && !isNative) this.noteDualBuild(name, exports);
          return toNamespace(exports);
        };
        return this.sandbox.asyncModules.of(exports)?.finished.then(namespace) ?? namespace();
      });
    const hook = Reflect.get(global, HOOK) as DynamicImportHook | undefined;
    return hook ? hook(String(specifier), this.file, load) : load();
  }

  isEsm(exports: unknown): boolean {
    // To a native module, TypeScript that is not native is the CommonJS that Jest would have made of it.
    const compiled = this.isNative && this.sandbox.projectModules.get(exports as object);
    if (compiled) return /\.[cm]?jsx?$/.test(compiled) && 'default' in (exports as object);
    return this.sandbox.esModules.has(exports as object) || this.dualBuilds?.has(exports) === true;
  }

  namespaceOf(exports: unknown, view: () => object): object {
    if (this.isEsm(exports)) return asNamespace(exports as object);
    const { namespaces } = this.sandbox;
    if (!namespaces.has(exports)) namespaces.set(exports, tagged(view()));
    return namespaces.get(exports)!;
  }

  get meta(): object {
    const { file, sandbox } = this;
    return (this.importMeta ??= Object.defineProperty(
      Object.assign(Object.create(null) as object, {
        dirname: this.module.path,
        filename: file,
        ...(this.isNative && { main: file === sandbox.testPath }),
        resolve: (specifier: string, parent?: string | URL) =>
          resolveToUrl(
            sandbox,
            parent === undefined ? file : fileURLToPath(parent),
            specifier,
            this.isNative,
          ),
        url: withRealBuiltIns(() => pathToFileURL(file)).href + this.module.id.slice(file.length),
      }),
      'jest',
      { enumerable: this.isNative, get: () => sandbox.jestObjects.for(file) },
    ));
  }

  counters(): FileCoverageData {
    return this.sandbox.counters.of(this.entry.built!.source.coverage!, this.entry.plan.settings);
  }

  private start(started: ReturnType<Body>): void {
    const { asyncModules } = this.sandbox;
    try {
      if (!('next' in started)) asyncModules.follow(this.asAsync(), this.module.exports, started);
      else if (!started.next().done) asyncModules.drive(this.asAsync(), this.module.exports, started);
    } catch (error) {
      if (this.isNative) asyncModules.markFailed(this.asAsync(), this.module.exports, error);
      throw error;
    }
  }

  private dependOn(specifier: string, exports: unknown): unknown {
    const unfinished = this.sandbox.asyncModules.of(exports);
    if (unfinished) this.asAsync().waitFor(unfinished);
    if (this.entry.plan.settings.rules === 'node-package') this.noteDualBuild(specifier, exports);
    return exports;
  }

  private asAsync(): AsyncModule {
    return (this.async ??= new AsyncModule(this.file));
  }

  /** What an async body awaits. `drive` replaces both callbacks for a body that is a generator. */
  private openGate(module: AsyncModule): Promise<void> {
    return (this.gate ??= new this.sandbox.Promise<void>((resolve, reject) => {
      this.gateEnds = { resolve, reject };
      module.abort ??= (error) => this.gateEnds!.reject(error);
      module.resume ??= () => {
        this.gateEnds!.resolve();
        // A native module pauses twice: while it is linked, and for its imports.
        this.gate = undefined;
        return Promise.resolve();
      };
    }));
  }

  /** Node would have imported the package's ESM build, and its default export with it. We load the other. */
  private noteDualBuild(specifier: string, exports: unknown): void {
    if (this.isEsm(exports) || !(exports as Exports | null | undefined)?.__esModule) return;
    if (this.sandbox.importer.hasEsmTwin(this.file, specifier)) (this.dualBuilds ??= new Set()).add(exports);
  }
}
