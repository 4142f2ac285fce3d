import { priceTag } from '@components/price-tag';

jest.mock('./utils/money', () => ({ formatPrice: () => 'free' }));

test('a mock by relative path reaches an import by alias', () => {
  expect(priceTag('Tea', 250)).toBe('Tea: free');
});
