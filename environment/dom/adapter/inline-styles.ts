// jsdom makes a `CSSStyleDeclaration` for each new element. That is a third of the element's cost, and few
// elements ever use theirs.
import type { Style } from '../cssom';

interface StyledImpl {
  _globalObject: object;
  /** True while the `style` attribute and the declaration update one another. */
  _settingCssText: boolean;
  /** Our field behind jsdom's `_style`, which is null until the first read. */
  _deferredStyle?: Style | null;
}

const ELEMENTS = ['HTMLElement', 'SVGElement'];

/** Whether an element's `style` has yet to be made, and so is empty. */
export const hasDeferredStyle = (element: object): boolean => (element as StyledImpl)._deferredStyle === null;

/** Makes an element's `style` at its first use, in the windows that `isOn` accepts. */
export function deferInlineStyles(load: NodeJS.Require, isOn: (globalObject: object) => boolean): void {
  for (const name of ELEMENTS) {
    const { prototype } = load(`./lib/jsdom/living/nodes/${name}-impl.js`).implementation;
    const createStyle = prototype._initElementCSSInlineStyle as ((this: StyledImpl) => void) | undefined;
    if (!createStyle) continue;
    prototype._initElementCSSInlineStyle = function (this: StyledImpl): void {
      this._settingCssText = false;
      this._deferredStyle = null;
      if (!isOn(this._globalObject)) createStyle.call(this);
    };
    Object.defineProperty(prototype, '_style', {
      configurable: true,
      get(this: StyledImpl): Style | null | undefined {
        if (this._deferredStyle === null) {
          const isUpdating = this._settingCssText;
          createStyle.call(this);
          this._settingCssText = isUpdating;
        }
        return this._deferredStyle;
      },
      set(this: StyledImpl, style: Style): void {
        this._deferredStyle = style;
      },
    });
  }
}
