import fs from 'node:fs';

const { closeSync, openSync } = fs;

/**
 * Given a path, `readFileSync` and `writeFileSync` open it through `fs.openSync`, where the recorder takes a
 * stack trace to see who is asking. Given a descriptor, they do not.
 */
export function withDescriptor<Result>(
  file: string,
  flag: 'r' | 'w',
  use: (descriptor: number) => Result,
): Result {
  const descriptor = openSync(file, flag);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
