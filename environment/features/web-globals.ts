// What browsers have and jsdom lacks, taken from Node.
import { toNodeBody, type Window } from './web-bodies';

const MISSING = [
  'BroadcastChannel',
  'ByteLengthQueuingStrategy',
  'CompressionStream',
  'CountQueuingStrategy',
  'DecompressionStream',
  'ReadableStream',
  'ReadableStreamBYOBReader',
  'ReadableStreamDefaultController',
  'ReadableStreamDefaultReader',
  'TextDecoder',
  'TextDecoderStream',
  'TextEncoder',
  'TextEncoderStream',
  'TransformStream',
  'WritableStream',
  'WritableStreamDefaultWriter',
  'structuredClone',
];

/** Node's fetch and encoders make and expect Node's own of these, so they replace jsdom's. */
const REPLACED = ['AbortController', 'AbortSignal', 'ArrayBuffer', 'Headers', 'Uint8Array'];

/** Node loads fetch and streams on first use, and so does the sandbox. */
function defineLazily(window: Window, name: string, make: () => unknown): void {
  const settle = (value: unknown): unknown => {
    Object.defineProperty(window, name, { configurable: true, writable: true, enumerable: false, value });
    return value;
  };
  Object.defineProperty(window, name, { configurable: true, get: () => settle(make()), set: settle });
}

/** jsdom's `addEventListener` refuses any signal but its own. */
function acceptNodeSignals(window: Window): void {
  const { AbortController: WindowController, EventTarget } = window;
  const translate = (options: unknown): unknown => {
    const { signal } = (options ?? {}) as { signal?: unknown };
    if (!(signal instanceof AbortSignal)) return options;
    const controller = new WindowController();
    if (signal.aborted) controller.abort();
    else signal.addEventListener('abort', () => controller.abort(), { once: true });
    return { ...(options as object), signal: controller.signal };
  };
  // Jest gives the window a method of its own.
  for (const owner of [EventTarget.prototype, window]) {
    const add = Reflect.get(owner, 'addEventListener') as (...args: unknown[]) => void;
    Reflect.set(
      owner,
      'addEventListener',
      function addEventListener(this: unknown, ...args: unknown[]): void {
        if (args.length > 2) args[2] = translate(args[2]);
        add.apply(this, args);
      },
    );
  }
}

function exposeFetch(window: Window): void {
  const asNodeArguments = ([input, init]: unknown[]): [Request, RequestInit?] => {
    const isUrl = typeof input === 'string' || input instanceof window.URL;
    const target =
      isUrl && URL.canParse(`${input}`, window.location.href)
        ? new URL(`${input}`, window.location.href).href
        : input;
    const body = (init as RequestInit | undefined)?.body;
    const nodeBody = toNodeBody(body, window);
    return [target, nodeBody === body ? init : { ...(init as object), body: nodeBody }] as [
      Request,
      RequestInit?,
    ];
  };
  const constructing = (Class: object, convert: (args: unknown[]) => unknown[]): object =>
    new Proxy(Class as new () => object, {
      construct: (target, args, newTarget) => Reflect.construct(target, convert(args), newTarget),
    });

  defineLazily(
    window,
    'fetch',
    () =>
      async (...args: unknown[]) =>
        fetch(...asNodeArguments(args)),
  );
  defineLazily(window, 'Request', () => constructing(Request, asNodeArguments));
  defineLazily(window, 'Response', () =>
    constructing(Response, ([body, ...rest]) => [toNodeBody(body, window), ...rest]),
  );
}

export function exposeWebGlobals(sandbox: object): void {
  const window = sandbox as Window;
  acceptNodeSignals(window);
  exposeFetch(window);
  for (const name of [...MISSING.filter((name) => !(name in window)), ...REPLACED]) {
    defineLazily(window, name, () => Reflect.get(globalThis, name));
  }
}
