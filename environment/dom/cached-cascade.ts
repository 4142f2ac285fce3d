// `getComputedStyle` as in jsdom 26: a copy of the element's cascaded style, then its inherited values and colours.
import type { Style } from './cssom';
import type { CssStyle } from './adapter/cssstyle';
import { blockOf, Declarations, readBlock, type Block } from './declarations';
import type { ElementImpl, Jsdom, StyleCache } from './adapter/jsdom';
import type { RuleMatcher } from './rule-matcher';

/**
 * Takes the place of jsdom's cache of cascaded styles, and computes what jsdom asks it for. jsdom still decides
 * which elements are looked up and when the cache is dropped, so a result is stale exactly when jsdom's would be.
 */
class ComputingCache implements StyleCache {
  readonly resolvedValues = new WeakMap<ElementImpl, Block>();

  constructor(
    private readonly styles: StyleCache,
    private readonly cascade: (element: ElementImpl) => Style | undefined,
  ) {}

  get(element: ElementImpl): Style | undefined {
    let style = this.styles.get(element);
    if (!style && (style = this.cascade(element))) this.styles.set(element, style);
    return style;
  }

  set(element: ElementImpl, style: Style): void {
    this.styles.set(element, style);
  }
}

export function cachedCascade(
  matcher: RuleMatcher,
  cssstyle: CssStyle,
  jsdom: Pick<
    Jsdom,
    'inlineStyleOf' | 'isAttached' | 'resolvedProperties' | 'resolvedValue' | 'setStyleCache' | 'styleCacheOf'
  >,
): (element: ElementImpl) => Style | undefined {
  const computed = new Declarations(cssstyle);
  const cascaded = new Declarations(cssstyle, (style, name, value, priority) =>
    value === 'unset' ? style.removeProperty(name) : style.setProperty(name, value, priority),
  );

  function cascade(element: ElementImpl): Style | undefined {
    const matchRules = cssstyle.hasStockMethods() && matcher.forDocumentOf(element);
    if (!matchRules) return undefined;
    return cascaded.of([...matchRules(element, readBlock), readBlock(jsdom.inlineStyleOf(element))]).style;
  }

  function cacheOf(element: ElementImpl): ComputingCache {
    const present = jsdom.styleCacheOf(element);
    if (present instanceof ComputingCache) return present;
    const cache = new ComputingCache(present ?? new WeakMap(), cascade);
    jsdom.setStyleCache(element, cache);
    return cache;
  }

  return (element) => {
    const cache = cacheOf(element);
    const style = cache.get(element);
    if (!style) return undefined;
    let resolved = cache.resolvedValues.get(element);
    if (!resolved) {
      resolved = blockOf(jsdom.resolvedProperties.map((name) => [name, jsdom.resolvedValue(element, name)]));
      // An element outside the document can get other ancestors while the cache stays.
      if (jsdom.isAttached(element)) cache.resolvedValues.set(element, resolved);
    }
    return computed.of([readBlock(style), resolved]).copy();
  };
}
