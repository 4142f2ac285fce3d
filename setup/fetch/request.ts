// One form for a request, however the call was spelt.
import { hasTag } from '../arguments';
import { host, perSandbox } from '../sandbox';
import type { FetchRequest } from './types';

type Input = string | URL | Request;

export interface SentRequest extends FetchRequest {
  /** `body` is not there yet, because it can only be read asynchronously. */
  isReading: boolean;
}

/** The text of each streamed body, by the object that carried it. A stream can be read only once. */
const streamed = perSandbox('fetch.bodies', () => new WeakMap<object, string>());

export function isRequest(input: unknown): input is Request {
  return typeof input === 'object' && input !== null && 'url' in input && 'method' in input;
}

function headersOf(headers: RequestInit['headers']): Record<string, string> {
  const source = headers ?? {};
  const pairs =
    Symbol.iterator in source ? [...(source as Iterable<[string, string]>)] : Object.entries(source);
  return Object.fromEntries(new (host().Headers)(pairs as [string, string][]));
}

/** A body's text, or the object from which `readBody` can get it. */
function bodyOf(input: Input, init: RequestInit | undefined): string | object | undefined {
  const body = init?.body;
  if (body === undefined || body === null) return isRequest(input) && input.body !== null ? input : undefined;
  if (ArrayBuffer.isView(body) || hasTag(body, 'ArrayBuffer'))
    return new (host().TextDecoder)().decode(body as ArrayBuffer);
  if (hasTag(body, 'FormData'))
    return String(new (host().URLSearchParams)([...(body as Iterable<[string, string]>)]));
  const isStreamed =
    typeof body === 'object' &&
    (hasTag(body, 'Blob') || hasTag(body, 'File') || Symbol.asyncIterator in body);
  return isStreamed ? body : String(body);
}

export function requestOf(input: Input, init?: RequestInit): SentRequest {
  const request = isRequest(input) ? input : undefined;
  const body = bodyOf(input, init);
  return {
    url: request?.url ?? String(input),
    method: (init?.method ?? request?.method ?? 'GET').toUpperCase(),
    headers: headersOf(init?.headers ?? request?.headers),
    body: typeof body === 'object' ? streamed.get(body) : body,
    isReading: typeof body === 'object' && !streamed.has(body),
  };
}

interface JsdomFileReader {
  result: string;
  error: unknown;
  onload(): void;
  onerror(): void;
  readAsText(blob: object): void;
}

function textOf(carrier: object): Promise<string> {
  if (isRequest(carrier)) return carrier.clone().text();
  if (Symbol.asyncIterator in carrier) return new (host().Response)(carrier as ReadableStream).text();
  if ('text' in carrier) return (carrier as Blob).text();
  // jsdom's Blob has no `text`.
  const reader: JsdomFileReader = Reflect.construct(Reflect.get(globalThis, 'FileReader'), []);
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(reader.error);
    reader.readAsText(carrier);
  });
}

/** Reads a streamed body, after which `requestOf` has it. */
export async function readBody(input: Input, init: RequestInit | undefined): Promise<void> {
  const carrier = bodyOf(input, init);
  if (typeof carrier === 'object') streamed.set(carrier, await textOf(carrier));
}
