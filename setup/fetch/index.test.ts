import '..';
import { followTests } from '../lifecycle';
import { mockFetch, resetMockFetch } from '.';

followTests();
const original = fetch;
const text = async (...args: Parameters<typeof fetch>) => (await fetch(...args)).text();
const post = (body: RequestInit['body']) => ({ method: 'post', body });
afterEach(() => jest.useRealTimers());

test('answers with a new, real Response', async () => {
  mockFetch([
    { url: '/a', response: { status: 201, json: async () => ({ list: [{}] }), headers: { 'X-A': '1' } } },
  ]);
  const [first, second] = [await fetch('/a'), await fetch('/a')];
  expect(first).toBeInstanceOf(Response);
  expect([first.status, first.url]).toEqual([201, 'http://localhost/a']);
  expect(Object.fromEntries(first.headers)).toEqual({ 'content-type': 'application/json', 'x-a': '1' });
  for (const response of [first.clone(), first, second])
    expect(await response.json()).toStrictEqual({ list: [{}] });
});

test('matches URLs however they are spelt', async () => {
  mockFetch([
    { url: 'http://localhost/q?a=1&b=x y', response: { text: 'query' } },
    { url: /\/item\/\d$/g, response: { text: 'pattern' } },
    { url: (url) => url.startsWith('/q'), response: { text: ({ url }) => url } },
  ]);
  expect(await text('/q?b=x+y&a=1#top')).toBe('query');
  expect(await text(new URL('http://localhost/q?a=1&b=x%20y'))).toBe('query');
  expect([await text('/item/1'), await text(new Request('http://localhost/item/2'))]).toEqual([
    'pattern',
    'pattern',
  ]);
  expect(await text('/q?a=1')).toBe('/q?a=1');
});

test('chooses by body and headers', async () => {
  const route = { url: '/p', method: 'POST' };
  mockFetch([
    { ...route, headers: { Authorization: 'yes' }, response: { text: 'header' } },
    { ...route, requestBody: '{"a":1}', response: { text: 'string' } },
    { ...route, requestBody: { a: expect.any(Number) }, response: { text: 'object' } },
    { ...route, response: { text: ({ body }) => `other ${body}` } },
  ]);
  expect(await text('/p', { method: 'POST', headers: [['authorization', 'yes']] })).toBe('header');
  expect(await text('/p', post('{"a":1}'))).toBe('string');
  expect(await text(new Request('http://localhost/p', post('{ "a": 1 }')))).toBe('object');
  expect(await text('/p', post(new Blob(['{"a":2}'])))).toBe('object');
  expect(await text('/p', post(Buffer.from('{"a":1,"b":2}')))).toBe('other {"a":1,"b":2}');
  expect(await text('/p', post(new URLSearchParams({ a: '1' })))).toBe('other a=1');
});

test('once, error and statuses without a body', async () => {
  mockFetch([
    { url: '/a', once: true, error: true },
    { url: '/a', once: true, error: new RangeError('mine') },
    { url: '/a', response: { status: 204, json: {} } },
  ]);
  await expect(fetch('/a')).rejects.toThrow(new TypeError('fetch failed'));
  await expect(fetch('/a')).rejects.toThrow('mine');
  expect(await text('/a')).toBe('');
});

test('a delay follows the fake clock, and ends without it too', async () => {
  jest.useFakeTimers();
  mockFetch([
    { url: '/slow', delay: 600_000 },
    { url: '/quick', delay: 5 },
  ]);
  const answered = jest.fn();
  fetch('/slow').then(answered);
  await jest.advanceTimersByTimeAsync(599_999);
  expect(answered).not.toHaveBeenCalled();
  await jest.advanceTimersByTimeAsync(1);
  expect(answered).toHaveBeenCalled();
  expect([(await fetch('/quick')).ok, jest.getTimerCount()]).toEqual([true, 0]);
});

test('aborts', async () => {
  mockFetch([{ url: '/slow', delay: 600_000 }]);
  const controller = new AbortController();
  const pending = fetch('/slow', { signal: controller.signal });
  controller.abort();
  await expect(pending).rejects.toMatchObject({ name: 'AbortError' });
  await expect(fetch('/slow', { signal: AbortSignal.abort('why') })).rejects.toBe('why');
});

test('is a mock function that outlives a reset', async () => {
  mockFetch([{ url: '/a' }, { url: '/a', method: 'PUT' }]);
  jest.resetAllMocks();
  await fetch('/a');
  await fetch(new Request('http://localhost/a', { method: 'PUT', body: '{"n":1}', headers: { 'X-A': '1' } }));
  expect(fetch).toHaveBeenNthCalledWith(1, '/a', { method: 'GET' });
  expect(fetch).toHaveFetched('/a', { method: 'put', body: { n: 1 }, headers: { 'x-a': '1' } });
  expect(fetch).not.toHaveFetched('/a', { body: { n: 2 } });
  expect(fetch).not.toHaveFetched('/a', { method: 'GET', headers: { 'x-a': '1' } });
  expect(() => expect(fetch).toHaveFetched('/b')).toThrow(
    'its calls were:\n  GET /a\n  PUT http://localhost/a',
  );
});

describe('routes from beforeAll', () => {
  beforeAll(() => mockFetch([{ url: '/who', response: { text: 'outer' } }]));
  describe('of an inner block', () => {
    beforeAll(() => mockFetch([{ url: '/who', response: { text: 'inner' } }]));
    test("give way to a test's", async () => {
      mockFetch([{ url: '/who', response: { text: 'test' } }]);
      expect(await text('/who')).toBe('test');
    });
    test('last for the block', async () => expect(await text('/who')).toBe('inner'));
  });
  test('end with the block', async () => expect(await text('/who')).toBe('outer'));
  afterAll(async () => expect(await text('/who')).toBe('outer'));
});

test('the original comes back by itself, or by hand', () => {
  expect(fetch).toBe(original);
  mockFetch([]);
  expect(fetch).not.toBe(original);
  resetMockFetch();
  expect(fetch).toBe(original);
});

test.each([
  ['routes must be an array', {}],
  ['routes[0].url', [{}]],
  ['"body"', [{ url: '/', body: '' }]],
  ['routes[1].response.status', [{ url: '/' }, { url: '/', response: { status: 99 } }]],
  ['routes[0].delay', [{ url: '/', delay: -1 }]],
])('a bad route is named: %s', (message, routes) => {
  expect(() => mockFetch(routes as never)).toThrow(message);
  expect(fetch).toBe(original);
});
