import { priceTag } from '@components/price-tag';

test('the paths of tsconfig.json need no moduleNameMapper', () => {
  expect(priceTag('Tea', 250)).toBe('Tea: $2.50');
});
