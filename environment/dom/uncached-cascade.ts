// `getComputedStyle` as in jsdom 20: the sheets' rules in order, then `visibility`, then the `style` attribute.
import type { CssStyle } from './adapter/cssstyle';
import type { ElementImpl, Jsdom } from './adapter/jsdom';
import type { Style } from './cssom';
import { blockOf, Declarations, readBlock } from './declarations';
import type { MatchRules, RuleMatcher } from './rule-matcher';

const visibilityIn = (style: Style): string => style.getPropertyValue('visibility');

export function uncachedCascade(
  matcher: RuleMatcher,
  cssstyle: CssStyle,
  jsdom: Pick<Jsdom, 'inlineStyleOf'>,
): (element: ElementImpl) => Style | undefined {
  const declarations = new Declarations(cssstyle);

  function visibilityOf(element: ElementImpl | null, matchRules: MatchRules): string {
    if (!element) return 'visible';
    const values = matchRules(element, visibilityIn, visibilityIn);
    values.push(visibilityIn(jsdom.inlineStyleOf(element)));
    return values.findLast(Boolean) ?? visibilityOf(element.parentElement, matchRules);
  }

  return (element) => {
    const matchRules = matcher.forDocumentOf(element);
    if (!matchRules) return undefined;
    const blocks = matchRules(element, readBlock);
    blocks.push(blockOf([['visibility', visibilityOf(element, matchRules)]]));
    blocks.push(readBlock(jsdom.inlineStyleOf(element)));
    return declarations.of(blocks).copy();
  };
}
