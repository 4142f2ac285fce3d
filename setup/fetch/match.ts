// Whether a request fits what a route or `toHaveFetched` asks for.
import { check, isRecord, isRegExp } from '../arguments';
import { host } from '../sandbox';
import type { FetchRequest, UrlPattern } from './types';

export type Equals = (actual: unknown, expected: unknown) => boolean;

export function checkUrlPattern(name: string, url: unknown): void {
  const isValid =
    ['string', 'function'].includes(typeof url) || isRegExp(url) || (isRecord(url) && 'href' in url);
  check(isValid, name, 'a string, a URL, a RegExp or a predicate', url);
}

export function describeUrl(pattern: UrlPattern): string {
  return typeof pattern === 'function' ? `<${pattern.name || 'predicate'}()>` : String(pattern);
}

/** A relative URL starts at the page's address, which in jsdom is http://localhost/ by default. */
export function absoluteUrl(url: string): URL | undefined {
  const { URL } = host();
  const page: string | undefined = Reflect.get(globalThis, 'location')?.href;
  const base = page?.startsWith('http') ? page : 'http://localhost/';
  if (!URL.canParse(url, base)) return undefined;
  const parsed = new URL(url, base);
  parsed.hash = '';
  return parsed;
}

function canonical(url: string): string {
  const parsed = absoluteUrl(url);
  if (!parsed) return url;
  const pairs = [...parsed.searchParams].map((pair) => JSON.stringify(pair)).sort();
  parsed.search = '';
  return `${parsed.href} ${pairs.join()}`;
}

export function urlMatches(pattern: UrlPattern, { url }: FetchRequest): boolean {
  if (typeof pattern === 'function') return Boolean(pattern(url));
  if (isRegExp(pattern)) return url.search(pattern) !== -1;
  return canonical(typeof pattern === 'string' ? pattern : pattern.href) === canonical(url);
}

export function headersMatch(
  expected: object | undefined,
  { headers }: FetchRequest,
  equals: Equals,
): boolean {
  const pairs =
    expected && Symbol.iterator in expected ? [...(expected as Headers)] : Object.entries(expected ?? {});
  return pairs.every(([name, value]) => equals(headers[name.toLowerCase()], value));
}

export function bodyMatches(expected: unknown, { body }: FetchRequest, equals: Equals): boolean {
  if (expected === undefined) return true;
  if (body === undefined) return false;
  if (typeof expected === 'string') return body === expected;
  let parsed: unknown = body;
  try {
    parsed = JSON.parse(body);
  } catch {
    // An asymmetric matcher may still accept the text.
  }
  return equals(parsed, expected);
}

/** Equality of parsed JSON with what a route gives, which may hold dates and asymmetric matchers. */
export const jsonEquals: Equals = (actual, expected) => {
  if (Array.isArray(expected)) {
    return (
      Array.isArray(actual) &&
      actual.length === expected.length &&
      expected.every((item, index) => jsonEquals(actual[index], item))
    );
  }
  if (!isRecord(expected)) return actual === expected;
  if (typeof expected.asymmetricMatch === 'function') return expected.asymmetricMatch(actual);
  if (typeof expected.toJSON === 'function') return jsonEquals(actual, expected.toJSON());
  return (
    isRecord(actual) &&
    Object.keys({ ...actual, ...expected }).every((key) => jsonEquals(actual[key], expected[key]))
  );
};
