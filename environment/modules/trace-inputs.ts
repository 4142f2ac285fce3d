import type { Input } from '../../transformer/declarations/inputs';
import type { Tracer } from '../trace/contract';

/** Makes the test file depend on the files whose declarations shaped one of its modules. */
export function traceInputs(tracer: Tracer, inputs: Input[], isLoaded: (file: string) => boolean): void {
  for (const { path, state, relevance } of inputs) {
    if (relevance === 'always' || (relevance === 'unless loaded' && !isLoaded(path)))
      tracer.consulted(path, state);
  }
}
