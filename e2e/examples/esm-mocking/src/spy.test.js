import { jest } from '@jest/globals';
import { convert } from './convert.js';
import * as rates from './rates.js';

test('jest.spyOn replaces one export', () => {
  jest.spyOn(rates, 'rateOf').mockReturnValue(3);
  expect(convert(5, 'USD')).toBe('15 EUR');
});
