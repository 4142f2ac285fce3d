import { ModuleCache, type Entry } from './module-cache';

const entry = (path: string) => ({ version: { path }, bytes: 0, lastUsed: 0 }) as Entry;

test('evicts the least recently used, across projects', () => {
  const cache = Object.assign(new ModuleCache(), { maxBytes: 350 });
  const [first, second] = [cache.shelf('first'), cache.shelf('second')];
  const a = entry('a');
  cache.store(first, a, 100);
  cache.store(second, entry('b'), 100);
  cache.store(first, entry('c'), 100);
  cache.touch(a);
  cache.store(first, entry('d'), 100);
  expect([[...first.keys()], [...second.keys()]]).toEqual([['a', 'c', 'd'], []]);
  expect(cache.stats()).toMatchObject({ entries: 3, bytes: 300 });
});

test('counts a replaced or resized entry once', () => {
  const cache = new ModuleCache();
  const shelf = cache.shelf('');
  const a = entry('a');
  cache.store(shelf, a, 10);
  cache.store(shelf, a, 30);
  cache.store(shelf, entry('a'), 20);
  expect(cache.stats()).toMatchObject({ entries: 1, bytes: 20 });
});
