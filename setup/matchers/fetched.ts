import { check, isRecord } from '../arguments';
import { bodyMatches, checkUrlPattern, describeUrl, headersMatch, urlMatches } from '../fetch/match';
import { requestOf, type SentRequest } from '../fetch/request';
import type { FetchExpectation, UrlPattern } from '../fetch/types';
import { isEqual, type Matcher } from './context';

export const toHaveFetched: Matcher = function (received, pattern, options = {}) {
  const calls = (received as jest.Mock | undefined)?.mock?.calls;
  check(
    Array.isArray(calls),
    'toHaveFetched: the received value',
    'a mocked fetch (call mockFetch first)',
    received,
  );
  checkUrlPattern('toHaveFetched: url', pattern);
  check(isRecord(options), 'toHaveFetched: the second argument', 'an object', options);
  for (const key of Object.keys(options)) {
    check(
      ['method', 'body', 'headers'].includes(key),
      'toHaveFetched: each option',
      'method, body or headers',
      key,
    );
  }
  const url = pattern as UrlPattern;
  const { method, body, headers } = options as FetchExpectation;
  const equals = (actual: unknown, expected: unknown): boolean => isEqual(this, actual, expected);

  const requests = calls.map(([input, init]) => requestOf(input, init));
  const candidates = requests.filter(
    (request) =>
      urlMatches(url, request) &&
      (method === undefined || method.toUpperCase() === request.method) &&
      headersMatch(headers, request, equals),
  );
  const pass = candidates.some((request) => bodyMatches(body, request, equals));
  if (!pass && candidates.some((request) => request.isReading)) {
    throw new Error(
      'toHaveFetched: the body of the request is still being read. Await the fetch call first.',
    );
  }

  const details = (sent: { body?: unknown; headers?: unknown }): string =>
    (body === undefined ? '' : `, body ${this.utils.stringify(sent.body)}`) +
    (headers === undefined ? '' : `, headers ${this.utils.stringify(sent.headers)}`);
  const line = (request: SentRequest): string => `\n  ${request.method} ${request.url}${details(request)}`;
  const message = (): string =>
    `Expected fetch ${pass ? 'not ' : ''}to have been called with ` +
    `${method ? `${method.toUpperCase()} ` : ''}${describeUrl(url)}${details({ body, headers })}, but ` +
    (requests.length === 0 ? 'it was not called.' : `its calls were:${requests.map(line).join('')}`);
  return { pass, message };
};
