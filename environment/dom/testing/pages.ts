// Random pages, and random edits to them. Few names, so that rules often match.
import fc from 'fast-check';

const pick = <Value>(...values: Value[]) => fc.constantFrom(...values);
const joined = (item: fc.Arbitrary<string>, separator: string, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));
const text = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((all) => all.join(''));
const mostly = (usual: fc.Arbitrary<string>, odd: fc.Arbitrary<string>, weight: number) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: odd, weight: 1 });
const words = (list: string) => pick(...list.trim().split(/\s+/));

const keyed = words(String.raw`
  .a .a .b .b .A .null .sm\:a #x #X #y #null [data-k] [DATA-K] [hidden] [data-k=v] [data-k="v"] [data-k^='n']
  [data-k*=ul] [data-k=""] [type=CHECKBOX] [class~=a] [viewBox] [style]`);
const pseudo = words(`
  :first-child :last-child :only-of-type :empty :root :hover :focus :focus-within :checked :disabled :invalid
  :nth-child(2) :nth-child(odd) :nth-of-type(2) :nth-last-child(2) :not(.a) :not(p,.b) :not([hidden]) :is(p,.a)
  :where(.b) :not(:first-child) ::before :after ::placeholder ::-moz-focus-inner :-moz-focusring :host`);
const odd = fc.oneof(
  words(String.raw`
    :not(:nth-child(2)) :is(:not(.a),.b) :has(.a) :has(>p) :scope :unknown :not(:unknown) :playing :lang(en) .é
    .\61 .1 [data-k="a,.b"] [data-k="]"] [*|href] [data-k=v :not( :not(.1) :not(>) ::part(a) % |p :NOT(.a)`),
  pick('[data-k~="v w"]', '[data-k="V" i]', ' é', ' -x', ' >', ',', '\n.a', '\t.b', ':is(p .a, > b)'),
);
const tag = words('div p P span input li svg a foreignObject my-tag undefined *');
const simple = mostly(mostly(keyed, pseudo, 2), odd, 15);
const compound = fc.oneof(tag, simple, joined(simple, '', 1, 3), text(tag, joined(simple, '', 1, 2)));
const complex = mostly(compound, text(compound, pick(' ', ' ', '>', ' > ', '+', ' ~ '), compound), 2);
const selector = mostly(complex, text(complex, pick(',', ', ', ',\n'), complex), 3);

const VALUES = {
  display: ['none', 'flex', 'grid', 'unset', 'UNSET'],
  DISPLAY: ['table'],
  visibility: ['hidden', 'visible', 'collapse', 'inherit', 'unset'],
  'pointer-events': ['none', 'auto'],
  color: ['red', '#00f', '#0000ff80', 'currentcolor', 'var(--c)', 'nonsense'],
  'caret-color': ['green', 'currentcolor'],
  background: ['red', 'url(a.png) no-repeat', 'none'],
  'background-color': ['blue', 'transparent'],
  border: ['1px solid red', 'none', '0'],
  'border-top-color': ['green'],
  margin: ['0', '1px 2px', 'auto'],
  'margin-top': ['3px', 'calc(1px + 2px)'],
  font: ['bold 12px serif'],
  flex: ['1', 'none'],
  opacity: ['0', '.5'],
  '--c': ['red', '1'],
  unknown: ['1'],
};
const property = pick(...Object.entries(VALUES).flatMap(([name, all]) => all.map((value) => [name, value])));
const declaration = text(
  property.map((pair) => pair.join(': ')),
  pick('', '', '', ' !important'),
);
const block = joined(declaration, '; ', 0, 4);
const styleRule = text(selector, ' { ', block, ' }');
const group = text(
  pick('@media screen', '@media print, screen', '@media print', '@media (width: 1px)', '@supports (top: 0)'),
  ' { ',
  joined(mostly(styleRule, text('@media screen { ', styleRule, ' }'), 8), ' ', 1, 3),
  ' }',
);
const atRule = pick('@font-face { font-family: a }', '@keyframes k { to { top: 0 } }', '@import "a.css";');
const rule = mostly(mostly(styleRule, group, 6), atRule, 20);
const sheet = joined(rule, '\n', 2, 10);

const attribute = fc.oneof(
  fc.tuple(pick('class'), pick('a', 'b', 'a b', 'A', 'b\ta', 'sm:a', 'é', '')),
  fc.tuple(pick('class'), pick('a', 'b')),
  fc.tuple(pick('id'), pick('x', 'X', 'y')),
  fc.tuple(pick('data-k'), pick('v', 'V', 'v w', '', 'a,.b')),
  fc.tuple(words('hidden required disabled viewBox'), pick('')),
  fc.tuple(pick('type'), pick('checkbox')),
  fc.tuple(pick('style'), block),
);
const attributes = joined(
  attribute.map(([name, value]) => `${name}="${value}"`),
  ' ',
  0,
  3,
);
const elementName = mostly(
  words('div div p span input li svg a foreignObject my-tag'),
  words('math undefined iframe'),
  30,
);
const html = (depth: number): fc.Arbitrary<string> =>
  fc
    .tuple(elementName, attributes, depth > 0 ? joined(html(depth - 1), '', 0, 3) : pick('', 'text'))
    .map(([name, attributes, children]) => `<${name} ${attributes}>${children}</${name}>`);

/** Every element, sheet and rule that a page has had, so that those it has lost are edited and read too. */
export interface Page {
  window: any;
  element(index: number): any;
  sheet(index: number): any;
  rule(index: number): any;
}

const at = fc.nat(1000);

function edit<Values extends unknown[]>(
  values: { [Index in keyof Values]: fc.Arbitrary<Values[Index]> },
  apply: (page: Page, ...values: Values) => unknown,
) {
  return fc.tuple<Values>(...values).map((chosen) => ({
    apply: (page: Page) => apply(page, ...chosen),
    toString: () => `${apply} with ${JSON.stringify(chosen)}`,
  }));
}

const anyEdit = fc.oneof(
  edit([at, attribute], (page, n, [name, value]) => page.element(n).setAttribute(name, value)),
  edit([at, attribute], (page, n, [name]) => page.element(n).removeAttribute(name)),
  edit([at], (page, n) => page.element(n).classList.toggle('a')),
  edit([at, property], (page, n, [name, value]) => page.element(n).style.setProperty(name, value)),
  edit([at, html(1)], (page, n, html) => page.element(n).insertAdjacentHTML('afterbegin', html)),
  edit([at, at], (page, n, m) => page.element(n).prepend(page.element(m))),
  edit([at], (page, n) => page.element(n).remove()),
  edit([at, html(1)], (page, n, html) => (page.element(n).attachShadow({ mode: 'open' }).innerHTML = html)),
  edit([sheet, html(1)], ({ window: { document } }, sheet, html) => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    frame.contentDocument.body.innerHTML = `<style>${sheet}</style>${html}`;
  }),
  edit([at, pick('x', 'y', '')], (page, n, id) =>
    page.element(n).insertAdjacentHTML('afterend', `<label for="${id}"></label><input id="${id}">`),
  ),
  edit([at, pick('x', 'y')], (page, n, id) => (page.element(n).id = id)),
  edit([at], (page, n) => page.element(n).focus()),
  edit([at], (page, n) => (page.element(n).checked = true)),
  edit([at], (page, n) => page.element(n).dispatchEvent(new page.window.MouseEvent('mouseover'))),
  edit([sheet], ({ window }, sheet) =>
    window.document.head.insertAdjacentHTML('afterbegin', `<style>${sheet}</style>`),
  ),
  edit([rule], ({ window }, rule) => window.document.querySelector('style').append(rule)),
  edit([], ({ window }) => window.document.querySelector('style ~ style').remove()),
  edit([at, rule, fc.nat(2)], (page, n, rule, index) => page.sheet(n).insertRule(rule, index)),
  edit([at, fc.nat(2)], (page, n, index) => page.sheet(n).deleteRule(index)),
  edit([at], (page, n) => page.sheet(n).cssRules.reverse()),
  edit([at, selector], (page, n, selector) => (page.rule(n).selectorText = selector)),
  edit([at, styleRule], (page, n, rule) => (page.rule(n).cssText = rule)),
  edit([at, block], (page, n, block) => (page.rule(n).style.cssText = block)),
  edit([at, property, pick('', 'important')], (page, n, [name, value], priority) =>
    page.rule(n).style.setProperty(name, value, priority),
  ),
  edit([at, property], (page, n, [name, value]) => (page.rule(n).style[name!] = value)),
  edit([at, pick<unknown>(1, null, '')], (page, n, value) => {
    const { style } = page.rule(n);
    style[style[0]] = value;
  }),
  edit([at, property], (page, n, [name]) => page.rule(n).style.removeProperty(name)),
  edit([at, pick('screen', 'print')], (page, n, media) => (page.rule(n).media.mediaText = media)),
  edit([at], (page, n) => page.window.getComputedStyle(page.element(n)).setProperty('display', 'contents')),
);

/** A page's HTML, and edits that are each followed by some calls of `getComputedStyle`. */
export const scenario = fc.record({
  html: text(pick('<!DOCTYPE html>', ''), '<style>', sheet, '</style><body>', joined(html(3), '', 2, 3)),
  steps: fc.array(
    fc.record({
      edit: anyEdit,
      reads: fc.array(fc.tuple(at, mostly(pick(''), pick('::before', '::part(a)'), 30)), { maxLength: 6 }),
    }),
    { minLength: 20, maxLength: 40 },
  ),
});
