import { DYNAMIC_IMPORT } from '../../transformer/contract';

const RENAMED = new RegExp(`\\${DYNAMIC_IMPORT}(?=\\s*[(/])`, 'g');
const amended = new WeakSet<object>();

/**
 * Compiled code calls a function of ours in place of `import()`. A function's text may be sent to a worker or a
 * browser, where there is no such function, so `toString` puts the keyword back.
 */
export function restoreImportInFunctionText({ Function: { prototype } }: typeof globalThis): void {
  if (amended.has(prototype)) return;
  amended.add(prototype);
  const toString = new Proxy(prototype.toString, {
    apply: (original, self: unknown): string => original.call(self).replace(RENAMED, 'import'),
  });
  Reflect.set(prototype, 'toString', toString);
}
