import { getOrInsert } from '../../system/get-or-insert';
import type { Style } from './cssom';
import type { ElementImpl, Jsdom } from './adapter/jsdom';
import { RuleIndex } from './rule-index';
import { elementKeys } from './selector-keys';

/** Reads the style of each rule that matches an element, in order. One that `matters` turns down may be left out. */
export type MatchRules = <Result>(
  element: ElementImpl,
  read: (style: Style) => Result,
  matters?: (style: Style) => unknown,
) => Result[];

/** Asks jsdom's selector engine about the rules that may match an element, and no others. */
export class RuleMatcher {
  private defaultRules: RuleIndex | undefined;
  private readonly documentRules = new WeakMap<object, RuleIndex>();

  constructor(
    private readonly jsdom: Pick<
      Jsdom,
      'describe' | 'documentOf' | 'matches' | 'parseDefaultSheet' | 'sheetsOf'
    >,
  ) {}

  /** Matches against the sheets of an element's document as they are now. Gives nothing if jsdom would throw. */
  forDocumentOf(element: ElementImpl): MatchRules | undefined {
    const rules = getOrInsert(this.documentRules, this.jsdom.documentOf(element), () => new RuleIndex());
    if (!rules.update(this.jsdom.sheetsOf(element))) return undefined;
    const indexes = [(this.defaultRules ??= this.indexDefaultSheet()), rules];

    return (subject, read, matters) => {
      const keys = elementKeys(this.jsdom.describe(subject));
      const matched = [];
      for (const index of indexes) {
        for (const { rule, selector, isPure } of index.candidates(keys)) {
          if (isPure && matters && rule.style && !matters(rule.style)) continue;
          if (this.jsdom.matches(subject, selector)) matched.push(read(rule.style));
        }
      }
      return matched;
    };
  }

  private indexDefaultSheet(): RuleIndex {
    const index = new RuleIndex();
    index.update([this.jsdom.parseDefaultSheet()]);
    return index;
  }
}
