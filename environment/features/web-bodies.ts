// Forms and FileReader need jsdom's FormData and Blob, and Node's fetch can only read Node's.

export type Window = typeof globalThis & { location: { href: string } };

/** jsdom offers no synchronous way to read a Blob, but keeps the bytes behind a symbol. */
function bytesOf(blob: Blob): Uint8Array<ArrayBuffer> {
  const key = Object.getOwnPropertySymbols(blob).find((symbol) => symbol.description === 'impl')!;
  const impl = Reflect.get(blob, key) as Record<string, Uint8Array<ArrayBuffer> | undefined>;
  return (impl._buffer ?? impl._bytes)!;
}

/** The same request or response body, made of Node's classes. */
export function toNodeBody(body: unknown, window: Window): unknown {
  if (body instanceof window.URLSearchParams) return new URLSearchParams(body.toString());
  if (body instanceof window.Blob) return new Blob([bytesOf(body)], { type: body.type });
  if (!(body instanceof window.FormData)) return body;
  const form = new FormData();
  for (const [name, value] of body.entries()) {
    if (typeof value === 'string') form.append(name, value);
    else form.append(name, toNodeBody(value, window) as Blob, value.name);
  }
  return form;
}
