import { host } from '../sandbox';
import { absoluteUrl } from './match';
import type { FetchRequest, FetchResponse } from './types';

const WITHOUT_BODY = [204, 205, 304];

/** Node parses JSON in its own realm, and `toStrictEqual` tells those objects from the sandbox's. */
function adopt(response: Response, url: string): Response {
  const clone = response.clone.bind(response);
  const method = (value: unknown): PropertyDescriptor => ({ value, configurable: true, writable: true });
  return Object.defineProperties(response, {
    url: { value: url, configurable: true },
    json: method(async () => JSON.parse(await response.text())),
    clone: method(() => adopt(clone(), url)),
  });
}

export async function respond(template: FetchResponse, request: FetchRequest): Promise<Response> {
  const { status = 200, statusText, json, text } = template;
  const source = json === undefined ? text : json;
  const content: unknown = await (typeof source === 'function' ? source(request) : source);
  const headers = Object.fromEntries(new (host().Headers)(template.headers));
  if (json !== undefined) headers['content-type'] ??= 'application/json';

  const body = json === undefined ? (content as string | undefined) : JSON.stringify(content);
  const hasBody = request.method !== 'HEAD' && !WITHOUT_BODY.includes(status);
  const Response = globalThis.Response ?? host().Response;
  const response = new Response(hasBody ? body : null, { status, statusText, headers });
  return adopt(response, absoluteUrl(request.url)?.href ?? request.url);
}
