// Which functions a test file ran, or read the text of.
import { withoutMarks, type MarkedModule } from '../../transformer/functions/marks';

export interface FlaggedModule extends MarkedModule {
  path: string;
  hash: string;
  /** 1 for each function that the present test file has used. */
  flags: Uint8Array;
}

/** The test files of a run share the flags, because a shared mock runs the functions of an earlier sandbox. */
export class FunctionUse {
  private static current: FunctionUse | undefined;
  private static readonly watched = new WeakSet<object>();
  private readonly byVariable = new Map<string, FlaggedModule>();
  private readonly byPath = new Map<string, FlaggedModule>();

  /** Call it before any module of the test file runs. */
  beginTestFile(global: typeof globalThis): void {
    this.takeUsed(() => {});
    for (const realm of [globalThis, global]) FunctionUse.watchText(realm.Function.prototype);
    FunctionUse.current = this;
  }

  flagsOf(path: string, hash: string, marked: MarkedModule): Uint8Array {
    let module = this.byVariable.get(marked.variable);
    if (module?.hash !== hash) {
      module = { ...marked, path, hash, flags: module?.flags ?? new Uint8Array(marked.functions.length) };
      this.byVariable.set(marked.variable, module);
    }
    this.byPath.set(path, module);
    return module.flags;
  }

  /** Undefined unless this version of the module has run with marks. */
  skeletonOf(path: string, hash: string): string | undefined {
    const module = this.byPath.get(path);
    return module?.hash === hash ? module.skeleton : undefined;
  }

  /** Visits each function that was used since the last call. */
  takeUsed(visit: (module: FlaggedModule, index: number) => void): void {
    for (const module of this.byVariable.values()) {
      for (let index = -1; (index = module.flags.indexOf(1, index + 1)) >= 0; module.flags[index] = 0)
        visit(module, index);
    }
  }

  /** A function's text comes without marks, so that it reads as it otherwise would and runs anywhere. */
  private static watchText(prototype: { toString(): string }): void {
    if (FunctionUse.watched.has(prototype)) return;
    FunctionUse.watched.add(prototype);
    const toString: () => string = new Proxy(prototype.toString, {
      apply: (original, self) =>
        withoutMarks(Reflect.apply(original, self === toString ? original : self, []), (variable, index) => {
          const module = FunctionUse.current?.byVariable.get(variable);
          if (module) module.flags[index] = 1;
        }),
    });
    prototype.toString = toString;
  }
}
