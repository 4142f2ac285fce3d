import { createRequireCache } from './require-cache';

test('resolves each id once, in a cache of its own', () => {
  const resolve = jest.fn((id: string) => `/${id}`);
  const cache = createRequireCache({ resolve });
  expect(['a', '__proto__', 'a'].map(cache.require)).toEqual(['/a', '/__proto__', '/a']);
  expect(resolve).toHaveBeenCalledTimes(2);
  expect(Object.keys(cache)).toEqual(['require']);
});

test('does not cache a miss', () => {
  const cache = createRequireCache({ resolve: jest.fn().mockReturnValueOnce(null).mockReturnValue('/a') });
  expect(() => cache.require('a')).toThrow("Cannot find module 'a'");
  expect(cache.require('a')).toBe('/a');
});

test('resolves from the test file by default', () => {
  expect(createRequireCache().require('./require-cache.test')).toBe(__filename);
  expect(() => createRequireCache().require('./nope')).toThrow("Cannot find module './nope'");
});

test('names a bad argument', () => {
  expect(() => createRequireCache({ resolve: 1 as never })).toThrow('resolve must be a function');
  expect(() => createRequireCache().require(1 as never)).toThrow('id must be a string');
});
