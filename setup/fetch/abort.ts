import { host } from '../sandbox';

export function abortReason(signal: AbortSignal): unknown {
  return signal.reason ?? new (host().DOMException)('This operation was aborted', 'AbortError');
}

/** The same bytes, read only on demand, so that an abort fails whatever has not been read. */
export function abortableBody(bytes: Uint8Array, signal: AbortSignal): ReadableStream {
  let isSent = bytes.length === 0;
  return new (host().ReadableStream)({
    type: 'bytes',
    pull(controller) {
      if (signal.aborted) throw abortReason(signal);
      if (isSent) {
        controller.close();
        controller.byobRequest?.respond(0);
      } else {
        // A byte stream takes over the buffer that it is given.
        controller.enqueue(new (host().Uint8Array)(bytes));
      }
      isSent = true;
    },
  });
}
