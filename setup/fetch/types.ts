/** What a route's functions are told of a request. */
export interface FetchRequest {
  /** As the caller wrote it. */
  url: string;
  /** In upper case. */
  method: string;
  /** With names in lower case. */
  headers: Record<string, string>;
  body: string | undefined;
}

export type UrlPattern = string | { readonly href: string } | RegExp | ((url: string) => boolean);

type Json = string | number | boolean | null | object;
type ValueOrFunction<T> = T | PromiseLike<T> | ((request: FetchRequest) => T | PromiseLike<T>);

export interface FetchResponse {
  /** Default: 200. */
  status?: number;
  statusText?: string;
  json?: Json | ((request: FetchRequest) => unknown);
  text?: ValueOrFunction<string>;
  headers?: Record<string, string>;
}

export interface FetchRoute {
  url: UrlPattern;
  /** Default: `'GET'`. */
  method?: string;
  /** Default: an empty response with status 200. */
  response?: FetchResponse;
  /** A string must equal the body; anything else is compared with the body parsed as JSON. */
  requestBody?: Json;
  /** Headers that the request must have. It may have others. */
  headers?: Record<string, string>;
  /** Milliseconds before the answer. */
  delay?: number;
  /** The route answers one call only. */
  once?: boolean;
  /** Reject as a network failure does: with this error, or with a TypeError. */
  error?: Error | string | boolean;
}

export interface FetchExpectation {
  method?: string;
  body?: Json;
  headers?: Record<string, unknown>;
}
