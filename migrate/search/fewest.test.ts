import fc from 'fast-check';
import { fewest } from './fewest';

const items = Array.from({ length: 40 }, (_, index) => index);

test('it finds exactly the items that are needed', () =>
  fc.assert(
    fc.asyncProperty(fc.subarray(items), async (needed) => {
      expect(await fewest(items, async (some) => needed.every((item) => some.includes(item)))).toEqual(
        needed,
      );
    }),
    { seed: 12, numRuns: 50 },
  ));

test('it gives up when nothing suffices, or when the trials run out', async () => {
  expect(await fewest(items, async () => false)).toBeUndefined();
  expect(await fewest(items, async (some) => some.includes(39), 3)).toBeUndefined();
});
