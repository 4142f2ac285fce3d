import { elementKeys, selectorKeys } from './selector-keys';

test.each([
  ['p.Up:hover', ['.up']],
  ['.shut > #top', ['#top']],
  ['td, th[scope]', ['td', 'th']],
  ['[data-state="open"]::before', ['[data-state']],
  ['.sm\\:hide', ['.sm:hide']],
  ['.a:not(:disabled):not(.b)', ['.a']],
  ['[data-theme=dark] .a input:not([data-theme])[disabled]::placeholder', ['input']],
  ['li:nth-child(2) .a', ['.a']],
])('%s can match only an element with one of %j', (selector, keys) => {
  expect(selectorKeys(selector).keys).toEqual(keys);
});

test.each([
  ['.a *', 'its subject can be any element'],
  ['.a, :root', 'one alternative has no key'],
  ['[data-k^="n"]', 'a missing attribute is compared as "null"'],
  ['[data-k~="v w"]', 'the comparison is ignored'],
])('%s has no key, because %s', (selector) => {
  expect(selectorKeys(selector)).toEqual({ keys: undefined, isPure: true });
});

test.each([
  ['.a:invalid', 'fires an event'],
  ['.a:not(:nth-child(2))', 'fills a cache'],
  ['.a é', 'matches all that is inside .a'],
  ['.a:not([type="text"])', 'throws in 2.2.13'],
  ['.a::before[data-k="v"]', 'throws'],
  [':is(p) .a', 'loses .a in 2.2.22'],
])('%s is tried on every element, because nwsapi %s', (selector) => {
  expect(selectorKeys(selector)).toEqual({ keys: undefined, isPure: false });
});

test('an element without an id has the key of #null, which nwsapi matches', () => {
  const keys = elementKeys({ tag: 'foreignObject', id: null, classes: 'A\tb', attributes: ['viewBox'] });
  expect(keys).toEqual(['foreignobject', '#null', '.a', '.b', '[viewbox']);
});
