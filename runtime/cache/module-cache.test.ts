import { ModuleCache, type CacheEntry } from './module-cache';

const entry = (path: string) => ({ version: { path }, bytes: 0, lastUsed: 0 }) as CacheEntry;

test('evicts the least recently used, across projects', () => {
  const cache = Object.assign(new ModuleCache(), { maxBytes: 350 });
  const [first, second] = [cache.partition('first'), cache.partition('second')];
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
  const partition = cache.partition('');
  const a = entry('a');
  cache.store(partition, a, 10);
  cache.store(partition, a, 30);
  cache.store(partition, entry('a'), 20);
  expect(cache.stats()).toMatchObject({ entries: 1, bytes: 20 });
});
