import { host } from '../sandbox';
import { abortableBody, abortReason } from './abort';
import { absoluteUrl } from './match';
import type { FetchRequest, FetchResponse } from './types';

const WITHOUT_BODY = [204, 205, 304];
const BODY_METHODS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'];
const BLOB_METHODS = ['arrayBuffer', 'bytes', 'stream', 'text'];

type Methods = Record<string, (() => Promise<unknown>) | undefined>;

function define(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, configurable: true, writable: true });
}

/** jsdom's FileReader, File and FormData take only jsdom's Blob, which lacks the methods that read one. */
async function asOwnBlob(blob: Blob): Promise<Blob> {
  if (typeof Blob !== 'function' || (blob as object) instanceof Blob) return blob;
  const own = new Blob([new Uint8Array(await blob.arrayBuffer())], { type: blob.type });
  for (const name of BLOB_METHODS) {
    if (name in blob && !(name in own)) define(own, name, (blob as unknown as Methods)[name]!.bind(blob));
  }
  return own;
}

/** Node makes JSON and blobs in its own realm, and tests can tell those from the sandbox's. */
function adopt(response: Response, url: string, clone: () => Response): Response {
  const blob = response.blob?.bind(response);
  define(response, 'url', url);
  define(response, 'json', async () => JSON.parse(await response.text()));
  if (blob) define(response, 'blob', async () => asOwnBlob(await blob()));
  define(response, 'clone', clone);
  return response;
}

/** A polyfill's response has no stream to fail, so its methods do. */
function failMethodsOnAbort(response: Response, signal: AbortSignal): Response {
  for (const name of BODY_METHODS) {
    const read = (response as unknown as Methods)[name]?.bind(response);
    if (read) define(response, name, () => (signal.aborted ? Promise.reject(abortReason(signal)) : read()));
  }
  return response;
}

/** Each clone gets a body of its own, because a stream that is split in two is read ahead. */
function deliver(create: () => Response, url: string): Response {
  const response = create();
  const refuseClone = response.clone.bind(response);
  const isSpent = (): boolean => response.bodyUsed || Boolean(response.body?.locked);
  return adopt(response, url, () => (isSpent() ? refuseClone() : deliver(create, url)));
}

/** Gives a function that makes responses like those of `create`, whose unread body an abort rejects. */
async function abortable(create: () => Response, signal: AbortSignal): Promise<() => Response> {
  const sample = create();
  if (sample.body === null) return create;
  if (!(sample.body instanceof host().ReadableStream)) return () => failMethodsOnAbort(create(), signal);
  const bytes = new Uint8Array(await sample.arrayBuffer());
  return () => new (sample.constructor as typeof Response)(abortableBody(bytes, signal), sample);
}

export async function respond(
  template: FetchResponse,
  request: FetchRequest,
  signal: AbortSignal | null | undefined,
): Promise<Response> {
  const { status = 200, statusText, json, text } = template;
  const source = json === undefined ? text : json;
  const content: unknown = await (typeof source === 'function' ? source(request) : source);
  const headers = Object.fromEntries(new (host().Headers)(template.headers));
  if (json !== undefined) headers['content-type'] ??= 'application/json';

  const body = json === undefined ? (content as string | undefined) : JSON.stringify(content);
  const hasBody = request.method !== 'HEAD' && !WITHOUT_BODY.includes(status);
  const Response = globalThis.Response ?? host().Response;
  const create = (): Response => new Response(hasBody ? body : null, { status, statusText, headers });
  return deliver(
    signal ? await abortable(create, signal) : create,
    absoluteUrl(request.url)?.href ?? request.url,
  );
}
