// `getComputedStyle` as in jsdom 20: the sheets' rules in order, then `visibility`, then the `style` attribute.
import type { Rule, Style } from './cssom';
import type { CssStyle } from './cssstyle-internals';
import { blockOf, Declarations, readBlock } from './declarations';
import type { ElementImpl } from './jsdom-internals';
import type { MatchRules, RuleMatcher } from './rule-matcher';

const visibilityIn = ({ style }: Rule | ElementImpl): string => style.getPropertyValue('visibility');
const setsVisibility = (rule: Rule): boolean => visibilityIn(rule) !== '';

function visibilityOf(element: ElementImpl, matchRules: MatchRules): string {
  for (let current: ElementImpl | null = element; current; current = current.parentElement) {
    const rule = matchRules(current, setsVisibility).findLast(setsVisibility);
    if (visibilityIn(current) !== '') return visibilityIn(current);
    if (rule) return visibilityIn(rule);
  }
  return 'visible';
}

export function uncachedCascade(
  matcher: RuleMatcher,
  cssstyle: CssStyle,
): (element: ElementImpl) => Style | undefined {
  const declarations = new Declarations(cssstyle);
  return (element) => {
    const matchRules = matcher.forDocumentOf(element);
    if (!matchRules) return undefined;
    const blocks = matchRules(element).map(({ style }) => readBlock(style));
    blocks.push(blockOf([['visibility', visibilityOf(element, matchRules)]]), readBlock(element.style));
    return declarations.of(blocks).copy();
  };
}
