// What an element must have for a selector to match it. The oracle is nwsapi, jsdom's selector engine, which
// misreads some valid selectors and throws on others. So only a plain subset of CSS is read here, and nwsapi
// sees every other selector as often as it would without an index.

export interface SelectorKeys {
  /** Only an element with one of these can match: `.class`, `#id`, `[attribute` or `tag`, in lower case. */
  keys: string[] | undefined;
  /** Whether an attempt to match changes nothing and cannot throw, so that it may be left out. */
  isPure: boolean;
}

export interface ElementDescription {
  tag: string;
  id: string | null;
  classes: string | null;
  attributes: string[];
}

const NAME = String.raw`-{0,2}[a-zA-Z_][\w-]*`;
const CLASS = String.raw`\.${NAME}(?:\\[:/.][\w-]+)*`;
const VALUE = String.raw`[\w #./:;%=-]*`;
const ATTRIBUTE = String.raw`\[${NAME}(?:[~*^$|]?=(?:${NAME}|"${VALUE}"|'${VALUE}'))?\]`;
const ARGUMENT = String.raw`\((?:[\w\s.#:,*>+~-]|${ATTRIBUTE})+\)`;
const SIMPLE = String.raw`${CLASS}|#${NAME}|${ATTRIBUTE}|::?${NAME}(?:${ARGUMENT})?`;
const TAG = String.raw`\*|[a-zA-Z][\w-]*`;
const COMPOUND = `(?:(?:${TAG})(?:${SIMPLE})*|(?:${SIMPLE})+)`;
const SEPARATOR = String.raw`\s*,\s*| ?[>+~] ?| `;

const PLAIN_LIST = new RegExp(`^${COMPOUND}(?:(?:${SEPARATOR})${COMPOUND})*$`);
const TOKEN = new RegExp(`${SIMPLE}|${TAG}|${SEPARATOR}`, 'g');
/** Valid CSS that some release of nwsapi since 2.2.5 matches too widely, or throws on. */
const MISREAD = [
  // The text after a bracket or a pseudo-element is pasted into generated code, where a quote breaks it.
  /(?:\(|::|:before|:after|:first-l)[^]*"/i,
  // What follows an argument is lost, unless the argument is a number or one negated simple selector.
  new RegExp(String.raw`(?:(?<!:not|:nth-[a-z-]+)\(|:not\((?!(?:${TAG}|${SIMPLE})\)))[^)]*\)[^]`),
];
const COMBINATOR = /^[ >+~]/;
const NEGATION = /^:not\((.*)\)$/s;

/**
 * The pseudo-classes that only read, and the pseudo-elements and vendors' names, which match nothing. Among
 * the others, `:nth-child()` fills a cache that goes stale, and `:invalid` fires an event.
 */
const PURE_PSEUDO = new RegExp(
  '^(?:::[\\w-]+|:-(?:moz|ms|webkit)-[\\w-]+|:(?:before|after|first-line|first-letter|root|host|empty|' +
    '(?:first|last|only)-(?:child|of-type)|hover|active|focus|focus-visible|focus-within|link|any-link|' +
    'visited|enabled|disabled|checked|read-only|read-write|required|optional|placeholder-shown))$',
);

function isPureToken(token: string): boolean {
  if (!token.startsWith(':')) return true;
  const argument = NEGATION.exec(token)?.[1];
  return argument === undefined ? PURE_PSEUDO.test(token) : selectorKeys(argument).isPure;
}

function keyOf(token: string): string | undefined {
  if (token === '*' || token.startsWith(':')) return undefined;
  const text = token.toLowerCase();
  if (!text.startsWith('[')) return text.replaceAll('\\', '');
  const [, name, value] = /^(\[[\w-]+)(?:.?=["']?(.*?)["']?)?\]$/.exec(text)!;
  // nwsapi compares a missing attribute as the text "null", and ignores `~=` with a space in its value.
  return value !== undefined && ('null'.includes(value) || value.includes(' ')) ? undefined : name;
}

/** nwsapi tests a selector from its end, so a key counts only if all that follows it is pure. */
function keyOfSubject(tokens: string[]): string | undefined {
  const start = tokens.findLastIndex((token) => COMBINATOR.test(token) || !isPureToken(token)) + 1;
  const keys = tokens.slice(start).flatMap((token) => keyOf(token) ?? []);
  return keys.find((key) => /^[.#]/.test(key)) ?? keys[0];
}

export function selectorKeys(selectorList: string): SelectorKeys {
  const isPlain = PLAIN_LIST.test(selectorList) && !MISREAD.some((pattern) => pattern.test(selectorList));
  if (!isPlain) return { keys: undefined, isPure: false };
  const selectors: string[][] = [[]];
  for (const [token] of selectorList.matchAll(TOKEN)) {
    if (token.trim() === ',') selectors.push([]);
    else selectors.at(-1)!.push(token);
  }
  const keys = selectors.map(keyOfSubject);
  return {
    keys: keys.every((key) => key !== undefined) ? [...new Set(keys)] : undefined,
    isPure: selectors.flat().every(isPureToken),
  };
}

/** As in nwsapi, a missing class or id is the text "null". Quirks mode ignores case, so keys always do. */
export function elementKeys({ tag, id, classes, attributes }: ElementDescription): string[] {
  const keys = [tag.toLowerCase(), `#${id}`.toLowerCase()];
  for (const name of `${classes}`.toLowerCase().split(/\s+/)) keys.push(`.${name}`);
  for (const name of attributes) keys.push(`[${name.toLowerCase()}`);
  return keys;
}
