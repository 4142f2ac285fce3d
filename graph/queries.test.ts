import fc from 'fast-check';
import { findCycles, packageOf, shortestChains, testsReaching } from './queries';
import { graphOf, shop } from './render/testing/graphs';

test('a test reaches what it ran or read, and not what it mocked', () => {
  expect(testsReaching(shop(), 'src/cart/discount.ts')).toEqual([
    'test/cart.test.ts',
    'test/checkout.test.ts',
  ]);
  expect(testsReaching(shop(), 'fixtures/order.json')).toEqual(['test/checkout.test.ts']);
  const probed = graphOf({ 'a.test.ts': ['!api.ts'] }, { 'a.test.ts': { read: ['api.ts'] } });
  expect(testsReaching(probed, 'api.ts')).toEqual([]);
});

test('a chain is the shortest among the modules that its test used', () => {
  const imports = { 'a.test.ts': ['short', 'long'], short: ['goal'], long: ['longer'], longer: ['goal'] };
  expect(shortestChains(graphOf(imports), 'goal')).toEqual([['a.test.ts', 'short', 'goal']]);
  const without = graphOf(imports, { 'a.test.ts': { loaded: ['a.test.ts', 'long', 'longer', 'goal'] } });
  expect(shortestChains(without, 'goal')).toEqual([['a.test.ts', 'long', 'longer', 'goal']]);
});

test('a chain passes a mock only when there is no other way', () => {
  const loaded = ['a.test.ts', 'b', 'c'];
  const around = graphOf({ 'a.test.ts': ['!c', 'b'], b: ['c'] });
  expect(shortestChains(around, 'c')).toEqual([loaded]);
  const automocked = graphOf({ 'a.test.ts': ['b'], b: ['!c'] }, { 'a.test.ts': { loaded } });
  expect(shortestChains(automocked, 'c')).toEqual([loaded]);
});

test('cycles inside packages are left out', () => {
  expect(findCycles(shop())).toEqual([['src/cart/cart.ts', 'src/cart/discount.ts']]);
});

test('cycles are real, and name exactly the files that can reach themselves', () => {
  const targets = fc.uniqueArray(fc.nat(7).map(String), { maxLength: 3 });
  const property = fc.property(fc.array(targets, { minLength: 8, maxLength: 8 }), (lists) => {
    const reachesItself = (file: string) => {
      const seen = new Set(lists[+file]);
      for (const next of seen) for (const target of lists[+next]) seen.add(target);
      return seen.has(file);
    };
    const cycles = findCycles(graphOf({ ...lists } as any));
    expect(new Set(cycles.flat())).toEqual(new Set(Object.keys(lists).filter(reachesItself)));
    for (const cycle of cycles)
      cycle.forEach((file, at) => expect(lists[+cycle.at(at - 1)!]).toContain(file));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a ring of 20,000 modules does not overflow the stack', () => {
  const ring = Array.from({ length: 20_000 }, (_, index) => [`m${index}`, [`m${(index + 1) % 20_000}`]]);
  const graph = graphOf({ 'a.test.ts': ['m0'], ...Object.fromEntries(ring) });
  expect(findCycles(graph).map((cycle) => cycle.length)).toEqual([20_000]);
  expect(shortestChains(graph, 'm19999')[0]).toHaveLength(20_001);
});

test.each([
  ['../node_modules/.pnpm/a@1/node_modules/@scope/a/index.js', '@scope/a'],
  ['node_modules/a/lib/b.js', 'a'],
  ['src/my_node_modules/a/b.js', undefined],
])('the package of %s is %s', (file, name) => expect(packageOf(file)).toBe(name));
