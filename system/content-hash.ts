import { hash } from 'node:crypto';

/** The one digest for file contents and cache keys. */
export function contentHash(content: string | Uint8Array): string {
  return hash('sha1', content);
}
