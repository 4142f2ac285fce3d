import { jest } from '@jest/globals';
import { convert } from './convert.js';

jest.mock('./rates.js', () => ({ __esModule: true, default: 'CHF', rateOf: () => 2 }));

test('jest.mock replaces named and default exports', () => {
  expect(convert(5, 'USD')).toBe('10 CHF');
});
