import { getOrInsert } from '../../system/get-or-insert';
import { BoundedMap } from './bounded-map';
import type { Rule, Sheet } from './cssom';
import { selectorKeys, type SelectorKeys } from './selector-keys';

export interface IndexedRule {
  rule: Rule;
  selector: string | undefined;
  position: number;
  isPure: boolean;
}

const MAX_SELECTOR_CHARACTERS = 1_000_000;
const knownSelectors = new BoundedMap<SelectorKeys>(MAX_SELECTOR_CHARACTERS);
const { indexOf } = Array.prototype;

/** The rules of some style sheets, by what an element must have to match them. */
export class RuleIndex {
  private readonly rules: IndexedRule[] = [];
  private readonly keyless: IndexedRule[] = [];
  private readonly byKey = new Map<string, IndexedRule[]>();

  /**
   * jsdom's sheets and rules are plain objects that tell nobody of an edit, so each rule is compared with its
   * entry. Gives false for sheets that jsdom cannot read either.
   */
  update(sheets: Sheet[]): boolean {
    let position = 0;
    for (const { cssRules } of sheets) {
      for (const rule of cssRules) {
        // jsdom reads one level of `@media`, and only where "screen" is a whole query.
        if (!rule.media) this.place(rule, position++);
        else if (indexOf.call(rule.media, 'screen') === -1) continue;
        else if (!rule.cssRules) return false;
        else for (const inner of rule.cssRules) this.place(inner, position++);
      }
    }
    this.truncate(position);
    return true;
  }

  /** The rules that an element with these keys may match, in the order of the sheets. */
  candidates(keys: string[]): IndexedRule[] {
    let found = this.keyless;
    for (const key of keys) {
      const rules = this.byKey.get(key);
      if (rules) found = merge(found, rules);
    }
    return found;
  }

  private place(rule: Rule, position: number): void {
    const selector = rule.selectorText;
    const known = this.rules[position];
    if (known !== undefined && known.rule === rule && known.selector === selector) return;
    this.truncate(position);
    const { keys, isPure } = knownSelectors.getOrCompute(`${selector}`, selectorKeys);
    const entry = { rule, selector, position, isPure };
    this.rules.push(entry);
    if (!keys) this.keyless.push(entry);
    for (const key of keys ?? []) getOrInsert(this.byKey, key, () => []).push(entry);
  }

  private truncate(length: number): void {
    if (length >= this.rules.length) return;
    this.rules.length = length;
    for (const rules of [this.keyless, ...this.byKey.values()]) {
      rules.length = rules.findLastIndex(({ position }) => position < length) + 1;
    }
    for (const [key, rules] of this.byKey) if (rules.length === 0) this.byKey.delete(key);
  }
}

function merge(first: IndexedRule[], second: IndexedRule[]): IndexedRule[] {
  const merged: IndexedRule[] = [];
  let next = 0;
  for (const entry of first) {
    for (; next < second.length && second[next]!.position <= entry.position; next++) {
      if (second[next] !== entry) merged.push(second[next]!);
    }
    merged.push(entry);
  }
  while (next < second.length) merged.push(second[next++]!);
  return merged;
}
