import { createMock } from 'jest-slipstream';
import { rateOf } from './rates.js';

const rates = createMock('./rates.js');

test('createMock answers for every export and counts the calls', () => {
  rates.mockImplementation((currency) => currency.length);
  expect([rateOf('USD'), rates.callCount]).toEqual([3, 1]);
});
