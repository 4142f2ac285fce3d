import { check, checkDuration, isError, isRecord, isThenable } from '../arguments';
import { bodyMatches, checkUrlPattern, describeUrl, headersMatch, jsonEquals, urlMatches } from './match';
import type { FetchRequest, FetchRoute } from './types';

const ROUTE_KEYS = ['url', 'method', 'response', 'requestBody', 'headers', 'delay', 'once', 'error'];
const RESPONSE_KEYS = ['status', 'statusText', 'json', 'text', 'headers'];

function checkKeys(
  name: string,
  value: unknown,
  allowed: string[],
): asserts value is Record<string, unknown> {
  check(isRecord(value), name, 'an object', value);
  for (const key of Object.keys(value))
    check(allowed.includes(key), `${name}: each key`, `one of ${allowed.join(', ')}`, key);
}

function checkResponse(name: string, response: unknown): void {
  checkKeys(name, response, RESPONSE_KEYS);
  const { status = 200, json, text, headers = {} } = response;
  const isStatus = Number.isInteger(status) && Number(status) >= 200 && Number(status) <= 599;
  check(isStatus, `${name}.status`, 'an integer from 200 to 599', status);
  check(json === undefined || text === undefined, `${name}.text`, 'left out when json is given', text);
  const isText = ['undefined', 'string', 'function'].includes(typeof text) || isThenable(text);
  check(isText, `${name}.text`, 'a string or a function', text);
  check(isRecord(headers), `${name}.headers`, 'an object', headers);
}

export function checkRoutes(routes: unknown): void {
  check(Array.isArray(routes), 'mockFetch: routes', 'an array', routes);
  for (const [index, route] of routes.entries()) {
    const name = `mockFetch: routes[${index}]`;
    checkKeys(name, route, ROUTE_KEYS);
    const { url, method = 'GET', response = {}, headers = {}, delay = 0, error = false } = route;
    checkUrlPattern(`${name}.url`, url);
    check(typeof method === 'string' && method !== '', `${name}.method`, "a string such as 'GET'", method);
    checkResponse(`${name}.response`, response);
    check(isRecord(headers), `${name}.headers`, 'an object', headers);
    checkDuration(`${name}.delay`, delay);
    const isFailure = ['boolean', 'string'].includes(typeof error) || isError(error);
    check(isFailure, `${name}.error`, 'an Error, a message or true', error);
  }
}

/** A route that is in force. */
export class Route {
  private isSpent = false;
  private readonly method: string;

  constructor(readonly definition: FetchRoute) {
    this.method = (definition.method ?? 'GET').toUpperCase();
  }

  /** Whether it answers the request, which uses up a `once` route. */
  takes(request: FetchRequest): boolean {
    const { url, headers, requestBody, once } = this.definition;
    const matches =
      !this.isSpent &&
      this.method === request.method &&
      urlMatches(url, request) &&
      headersMatch(headers, request, jsonEquals) &&
      bodyMatches(requestBody, request, jsonEquals);
    if (matches && once) this.isSpent = true;
    return matches;
  }

  toString(): string {
    const { url, headers, requestBody } = this.definition;
    return (
      `${this.method} ${describeUrl(url)}` +
      (requestBody === undefined ? '' : `, body ${JSON.stringify(requestBody)}`) +
      (headers === undefined ? '' : `, headers ${JSON.stringify(headers)}`) +
      (this.isSpent ? ' (once, already used)' : '')
    );
  }
}
