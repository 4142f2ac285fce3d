import { cachedCascade } from './cached-cascade';
import type { Style } from './cssom';
import { adaptCssStyle } from './adapter/cssstyle';
import type { Jsdom, Window } from './adapter/jsdom';
import { RuleMatcher } from './rule-matcher';
import { uncachedCascade } from './uncached-cascade';

/** Gives the function that speeds up a window. All windows of one jsdom share its caches. */
export function fastStyles(jsdom: Jsdom): ((window: Window) => void) | undefined {
  const cssstyle = adaptCssStyle(jsdom.Declaration);
  if (!cssstyle) return undefined;
  const matcher = new RuleMatcher(jsdom);
  const compute = jsdom.hasStyleCache
    ? cachedCascade(matcher, cssstyle, jsdom)
    : uncachedCascade(matcher, cssstyle, jsdom);

  return (window) => {
    jsdom.patch(window);
    if (!jsdom.hasStockStyles(window)) return;
    const stock = window.getComputedStyle;
    // jsdom keeps the calls that end in an error or a warning, which a pseudo-element always does.
    window.getComputedStyle = function (value, pseudoElement = undefined): Style {
      const element =
        (pseudoElement ?? '') === '' && cssstyle.hasStockMethods() && jsdom.elementBehind(value);
      return (element && compute(element)) || stock.call(this, value, pseudoElement);
    };
  };
}
