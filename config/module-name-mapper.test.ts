import { createJestModuleNameMapper } from './module-name-mapper';

test.each([
  ['src/utils/math.ts', '^src/utils/math.ts$'],
  ['lodash.get', '^lodash\\.get$'],
  ['a.test.tsx', '^a\\.test.tsx$'],
  ['pages/[id]+(x)', '^pages/\\[id\\]\\+\\(x\\)$'],
  ['$lib/a.js/b', '^\\$lib/a\\.js/b$'],
])('%s becomes %s', (name, pattern) => {
  expect(createJestModuleNameMapper({ [name]: 'target' })).toEqual({ [pattern]: 'target' });
  expect(name).toMatch(new RegExp(pattern));
});

test('names a bad mapping or target', () => {
  expect(() => createJestModuleNameMapper(null as never)).toThrow('mapping must be an object');
  expect(() => createJestModuleNameMapper({ a: 1 as never })).toThrow("mapping['a']");
});
