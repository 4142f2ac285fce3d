import { mockFetch } from 'jest-slipstream';
import { inStock, Tier, total } from '@/catalog/index.js';

test.each([
  [Tier.Guest, 2500],
  [Tier.Member, 2250],
])('tier %d pays %d cents for two mugs', (tier, cents) => {
  expect(total([{ sku: 'mug', cents: 1250, quantity: 2 }], tier)).toBe(cents);
});

test('a warehouse that is down is reported', async () => {
  mockFetch([{ url: /\/stock\/mug$/, method: 'GET', response: { status: 503 } }]);
  await expect(inStock('mug')).rejectsWith('The warehouse answered 503');
});
