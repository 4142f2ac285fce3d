import { CSSStyleDeclaration } from 'cssstyle';
import { adaptCssStyle } from './adapter/cssstyle';
import { blockOf, Declarations } from './declarations';

test('equal writes share a declaration until the cache outgrows its limit', () => {
  const declarations = new Declarations(adaptCssStyle(CSSStyleDeclaration)!);
  const of = (value: string) => declarations.of([blockOf([['--a', value]])]);
  const first = of('1');
  expect(of('1')).toBe(first);
  of('x'.repeat(3_000_000));
  expect(of('1')).not.toBe(first);
  expect(of('1').copy().getPropertyValue('--a')).toBe('1');
});

test('what a patched setter made of a shorthand is not kept', () => {
  const declarations = new Declarations(adaptCssStyle(CSSStyleDeclaration)!);
  const grow = () => declarations.of([blockOf([['flex', '2 1 auto']])]).style.getPropertyValue('flex');
  const patch = jest.spyOn(CSSStyleDeclaration.prototype, 'flexGrow', 'set').mockImplementation(() => {});
  expect(grow()).not.toBe('2 1 auto');
  patch.mockRestore();
  expect(grow()).toBe('2 1 auto');
});

test('a cssstyle that keeps its values elsewhere is left alone', () => {
  class Future extends CSSStyleDeclaration {
    #values = new Map();
    setProperty(name: string, value: string) {
      this.#values.set(name, value);
    }
    getPropertyValue(name: string) {
      return this.#values.get(name) ?? '';
    }
  }
  expect(adaptCssStyle(Future as any)).toBeUndefined();
});
