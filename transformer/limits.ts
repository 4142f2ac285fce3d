import type { Source } from './contract';

const MAX_MEGABYTES = 32;

export function assertWithinLimits({ path, text }: Source): void {
  if (text.length <= MAX_MEGABYTES * 2 ** 20) return;
  throw new RangeError(
    `${path} is larger than ${MAX_MEGABYTES} MB, the most that jest-slipstream compiles. ` +
      'Split it, or move its data into a .json file.',
  );
}
