import { matchFiles } from './match-files';

const files = ['cart/total.ts', 'src/Cart.ts', 'src/cartel.ts', 'src/go-cart.ts', 'src/é(1).ts'];
const match = (query: string) =>
  matchFiles(
    files.map((path) => ({ path })),
    query,
  ).map((file) => file.path);

test("ranks a match in a file's own name above one in its folder", () => {
  expect(match('cart')).toEqual(['src/Cart.ts', 'src/cartel.ts', 'src/go-cart.ts', 'cart/total.ts']);
});

test('needs every word, and takes each literally', () => {
  expect(match('total cart')).toEqual(['cart/total.ts']);
  expect(match('./src\\e\u0301(')).toEqual(['src/é(1).ts']);
  expect(match('.*')).toEqual([]);
});

test('an empty query keeps the order', () => expect(match('')).toEqual(files));
