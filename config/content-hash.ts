import crypto from 'node:crypto';

// Taken now: a test's spy that answered for it would give different files one key.
const { createHash } = crypto;

/** The one digest for file contents and cache keys. */
export function contentHash(content: string | Uint8Array): string {
  return createHash('sha1').update(content).digest('hex');
}
