import path from 'node:path';
import url from 'node:url';

/** The path in an argument of `fs`. Undefined for a descriptor or handle, which was seen when it was opened. */
export function pathOf(value: unknown): string | undefined {
  if (typeof value === 'string') return path.resolve(value);
  if (ArrayBuffer.isView(value)) return path.resolve(Buffer.from(value as Uint8Array).toString());
  const { href, protocol } = (value ?? {}) as Partial<URL>;
  try {
    return href && protocol === 'file:' ? path.resolve(url.fileURLToPath(href)) : undefined;
  } catch {
    // `fs` is about to say what is wrong with it.
    return undefined;
  }
}
