import { createRequire } from 'node:module';
import path from 'node:path';
import fc from 'fast-check';
import { fastStyles } from './fast-styles';
import { Jsdom } from './adapter/jsdom';
import { scenario, type Page } from './testing/pages';

const folder = process.env.SLIPSTREAM_JSDOM ?? path.dirname(require.resolve('jsdom/package.json'));
const { JSDOM, VirtualConsole } = createRequire(__filename)(folder);
const jsdom = Jsdom.load(folder)!;
const matches = jest.spyOn(jsdom as any, 'matches');
const speedUp = fastStyles(jsdom)!;

function open(html: string, isFast: boolean) {
  const log: string[] = [];
  const virtualConsole = new VirtualConsole().on('jsdomError', (error: Error) => log.push(error.message));
  const { window } = new JSDOM(html, { virtualConsole });
  window.addEventListener('invalid', () => log.push('invalid'), true);
  if (isFast) speedUp(window);
  return { window, log };
}

function track(window: any): Page & { all(): any[] } {
  const [elements, sheets, rules] = [new Set(), new Set(), new Set()];
  const visit = (node: any) => {
    for (const sheet of node.styleSheets ?? []) sheets.add(sheet);
    for (let child = node.firstElementChild; child; child = child.nextElementSibling) {
      if (!/^(html|head|body|style)$/.test(child.localName)) elements.add(child);
      for (const inner of [child, child.shadowRoot, child.contentDocument]) if (inner) visit(inner);
    }
  };
  const nth = (all: Set<unknown>) => (index: number) => {
    for (const parent of [...sheets, ...rules] as any[])
      parent.cssRules?.forEach((rule: any) => rules.add(rule));
    return [...all][index % all.size];
  };
  const all = () => (visit(window.document), [...elements]);
  all();
  return { window, all, element: nth(elements), sheet: nth(sheets), rule: nth(rules) };
}

/** Every field of a declaration, the private ones and their order included. */
function dump(style: any): string {
  const fields = Object.getOwnPropertyNames(style).filter((name) => name !== '_global');
  return JSON.stringify([style.cssText, ...fields.map((name) => [name, style[name]])], (_, value) =>
    value instanceof Map ? [...value] : value === undefined ? 'undefined' : value,
  );
}

function attempt(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return `${error}`;
  }
}

afterEach(() => matches.mockClear());
// jsdom fires some events from a timer.
afterAll(() => new Promise((resolve) => setTimeout(resolve, 10)));

test('computed styles, labels, errors and events are those of stock jsdom, after any edit', () => {
  const property = fc.property(scenario, ({ html, steps }) => {
    const [fast, stock] = [true, false].map((isFast) => {
      const { window, log } = open(html, isFast);
      const page = track(window);
      for (const { edit, reads } of steps) {
        attempt(() => edit.apply(page));
        const elements = page.all();
        for (const label of elements.filter(({ localName }) => localName === 'label')) {
          log.push(`control ${elements.indexOf(label.control)}`);
        }
        for (const [index, pseudo] of reads) {
          log.push(`${attempt(() => dump(window.getComputedStyle(page.element(index), pseudo)))}`);
        }
      }
      log.push(window.document.documentElement.outerHTML);
      matches.mockClear();
      attempt(() => window.close());
      return log;
    });
    expect(fast).toEqual(stock);
  });
  fc.assert(property, {
    seed: Number(process.env.SLIPSTREAM_SEED ?? 1),
    numRuns: Number(process.env.SLIPSTREAM_PAGES ?? 12),
    endOnFailure: true,
  });
});

test('only the rules that may match are tried, and equal styles are parsed once', () => {
  const rules = Array.from({ length: 200 }, (_, n) => `.c${n} { top: ${n}px }`).join('');
  const { window } = open(`<style>${rules}</style><i class="c7"></i><i class="c7"></i>`, true);
  const [first, second] = window.document.querySelectorAll('i');
  expect(window.getComputedStyle(first).top).toBe('7px');
  const tried = matches.mock.calls.map(([, selector]) => selector as string);
  expect(new Set(tried.filter((selector) => selector.startsWith('.c')))).toEqual(new Set(['.c7']));

  // A write to a declaration looks its property up in this set.
  const lookUps = jest.spyOn(Set.prototype, 'has');
  const { top } = window.getComputedStyle(second);
  const names = lookUps.mock.calls.flat();
  lookUps.mockRestore();
  expect(top).toBe('7px');
  expect(names).not.toContain('top');
});

test.each([
  ['an import for the screen, on which jsdom throws', '@import "a.css" screen;', 'TypeError'],
  ['a cache of positions that jsdom lets go stale', '.a:nth-child(2) { top: 1px }', 'top: 1px'],
])('%s', (_, css, expected) => {
  const [fast, stock] = [true, false].map((isFast) => {
    const { window } = open(`<style>${css}</style><p><i></i><i></i></p>`, isFast);
    const [first, second] = window.document.querySelectorAll('i');
    attempt(() => window.getComputedStyle(second));
    first.remove();
    second.className = 'a';
    return attempt(() => window.getComputedStyle(second).cssText);
  });
  expect(fast).toBe(stock);
  expect(fast).toContain(expected);
});

test('a patch to CSSStyleDeclaration applies while it lasts, also to styles that were computed before', () => {
  const { window } = open('<style>i { top: 1px }</style>', true);
  const top = () =>
    window.getComputedStyle(window.document.body.appendChild(window.document.createElement('i'))).top;
  const { prototype } = window.CSSStyleDeclaration;
  const original = Object.getOwnPropertyDescriptor(prototype, 'top')!;
  expect(top()).toBe('1px');

  Object.defineProperty(prototype, 'top', {
    set() {
      original.set!.call(this, '2px');
    },
  });
  expect(top()).toBe('2px');
  Object.defineProperty(prototype, 'top', original);

  const setProperty = jest.spyOn(prototype, 'setProperty').mockImplementation(() => {});
  expect(top()).toBe('');
  setProperty.mockRestore();
  expect(top()).toBe('1px');
});

test('a getComputedStyle that is not jsdom’s stays', () => {
  const { window } = open('', false);
  const own = (window.getComputedStyle = () => ({}));
  speedUp(window);
  expect(window.getComputedStyle).toBe(own);
});
