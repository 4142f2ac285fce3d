// The overlay's hooks for Node's ES module loader, which does not read through `readFileSync`.
import type { InitializeHook, LoadHook } from 'node:module';

let sources: Record<string, string> = {};

export const initialize: InitializeHook<Record<string, string>> = (data) => {
  sources = data;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  const source = sources[url.replace(/[?#].*/, '')];
  return source === undefined ? loaded : { ...loaded, source };
};
