// One call of the mocked `fetch`.
import { isError } from '../arguments';
import { currentScope } from '../lifecycle';
import { onEitherClock } from '../waiting/clock';
import { abortReason } from './abort';
import { isRequest, readBody, requestOf } from './request';
import { respond } from './response';
import type { Route } from './routes';
import type { FetchRequest } from './types';

export type FetchArguments = [input: string | URL | Request, init?: RequestInit];

/** Gives an error the stack of the `fetch` call, which is gone after the first `await`. */
function at(call: Error, error: Error): Error {
  error.stack = `${error}\n${call.stack?.split('\n').slice(1).join('\n')}`;
  return error;
}

function unmatched({ method, url, body }: FetchRequest, routes: Route[]): Error {
  return new Error(
    `mockFetch: no route matches ${method} ${url}${body ? `, body ${body.slice(0, 500)}` : ''}\n` +
      (routes.length === 0 ? 'There are no routes.' : `Routes:\n  ${routes.join('\n  ')}`),
  );
}

export function answer(routes: Route[], ...[input, init]: FetchArguments): Promise<Response> {
  const call = new Error();
  const scope = currentScope();
  const signal = init?.signal ?? (isRequest(input) ? input.signal : undefined);
  let cancelDelay: (() => void) | undefined;

  async function serve(): Promise<Response> {
    if (requestOf(input, init).isReading) await readBody(input, init);
    const { url, method, headers, body } = requestOf(input, init);
    const request = { url, method, headers, body };
    const route = routes.find((candidate) => candidate.takes(request));
    if (!route) {
      const error = at(call, unmatched(request, routes));
      // A slow body may outlast its test.
      currentScope().fail(error);
      throw error;
    }
    const { delay, error, response = {} } = route.definition;
    if (delay && !signal?.aborted) {
      await new Promise<void>((resolve) => scope.onEnd((cancelDelay = onEitherClock(resolve, delay))));
    }
    if (isError(error)) throw error;
    if (error) throw at(call, new TypeError(error === true ? 'fetch failed' : error));
    return respond(response, request, signal);
  }

  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(abortReason(signal));
    const abort = (): void => {
      cancelDelay?.();
      reject(abortReason(signal!));
    };
    signal?.addEventListener('abort', abort, { once: true });
    serve()
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort));
  });
}
