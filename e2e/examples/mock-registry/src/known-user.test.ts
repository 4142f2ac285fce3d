import { cachedMock } from 'jest-slipstream';
import { findName } from './database';
import { greet } from './greet';

cachedMock('./database');

test('the mock starts clean, whichever file built it', () => {
  expect(findName).not.toHaveBeenCalled();
  expect(greet(1)).toBe('Hello, stranger!');
  jest.mocked(findName).mockReturnValue('Ada');
  expect(greet(1)).toBe('Hello, Ada!');
});
