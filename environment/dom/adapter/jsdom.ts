// Only this folder knows the private modules and fields of jsdom and cssstyle.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Sheet, Style } from '../cssom';
import type { ElementDescription } from '../selector-keys';
import { deferInlineStyles, hasDeferredStyle } from './inline-styles';
import { indexLabelControls } from './label-controls';

export interface Window {
  document: object;
  getComputedStyle(element: unknown, pseudoElement?: unknown): Style;
}

/** jsdom's own object behind the `Element` that a test holds. */
export interface ElementImpl {
  parentElement: ElementImpl | null;
}

export interface StyleCache {
  get(element: ElementImpl): Style | undefined;
  set(element: ElementImpl, style: Style): unknown;
}

/** The fields of an `ElementImpl` that only this file reads. */
interface PrivateElement extends ElementImpl {
  style: Style;
  _attached: boolean;
  _localName: string;
  _attributeList: { _qualifiedName: string }[];
  _ownerDocument: { styleSheets: { _list: Sheet[] }; _styleCache?: StyleCache | null };
}

interface StyleRules {
  propertiesWithResolvedValueImplemented: object;
  getResolvedValue(element: ElementImpl, property: string): string;
}

interface IdlUtils {
  implForWrapper(wrapper: unknown): object | undefined;
  wrapperForImpl(element: ElementImpl): { getAttribute(name: string): string | null };
}

/** For each major version whose cascade we mirror: its CSS parser, and the helper that `getComputedStyle` calls. */
const VERSIONS: Record<string, { parser: string; helper: string } | undefined> = {
  20: { parser: 'cssom', helper: 'forEachMatchingSheetRuleOfElement' },
  26: { parser: 'rrweb-cssom', helper: 'getDeclarationForElement' },
};

/** Before 2.2.5, the selector engine misreads selectors that Chakra writes by the hundred. */
const KNOWN_NWSAPI = /^2\.2\.([5-9]|\d{2,})$/;

const IDL_UTILS = path.join('lib', 'jsdom', 'living', 'generated', 'utils.js');

const privateOf = (element: ElementImpl): PrivateElement => element as PrivateElement;

/** One installed copy of jsdom. */
export class Jsdom {
  readonly Declaration: new () => Style;
  /** jsdom 26 keeps each element's cascaded style until the document changes, and jsdom 20 keeps nothing. */
  readonly hasStyleCache: boolean;
  readonly resolvedProperties: string[];
  readonly resolvedValue: StyleRules['getResolvedValue'];
  readonly matches: (element: ElementImpl, selector: string | undefined) => boolean;
  readonly parseDefaultSheet: () => Sheet;
  private readonly patchedWindows = new WeakSet<object>();
  private readonly emptyStyle: Style;
  private readonly idl: IdlUtils;
  private readonly isElement: (value: unknown) => boolean;

  /** The folder of the jsdom that made a window. A project may hold several copies. */
  static folderOf(window: Window): string | undefined {
    const file = Object.keys(require.cache).find(
      (file) =>
        file.endsWith(IDL_UTILS) &&
        (require.cache[file]!.exports as Partial<IdlUtils>).implForWrapper?.(window.document),
    );
    return file?.slice(0, -IDL_UTILS.length);
  }

  /** Gives nothing for a version that we do not know. */
  static load(folder: string): Jsdom | undefined {
    const load = createRequire(path.join(folder, 'package.json'));
    try {
      const version = VERSIONS[parseInt((load('./package.json') as { version: string }).version)];
      const isKnown = version && version.helper in load('./lib/jsdom/living/helpers/style-rules.js');
      const hasKnownEngine = KNOWN_NWSAPI.test((load('nwsapi/package.json') as { version: string }).version);
      return isKnown && hasKnownEngine ? new Jsdom(load, version.parser, version.helper) : undefined;
    } catch {
      // A fork may keep jsdom's version and move its files.
      return undefined;
    }
  }

  private constructor(
    load: NodeJS.Require,
    parser: string,
    private readonly helper: string,
  ) {
    const styleRules = load('./lib/jsdom/living/helpers/style-rules.js') as StyleRules;
    const { parse } = load(parser) as { parse(text: string): Sheet };
    const defaultSheet = load('./lib/jsdom/browser/default-stylesheet.js') as string;
    this.Declaration = load('cssstyle').CSSStyleDeclaration;
    this.hasStyleCache = 'invalidateStyleCache' in styleRules;
    this.resolvedProperties = Object.keys(styleRules.propertiesWithResolvedValueImplemented);
    this.resolvedValue = styleRules.getResolvedValue;
    this.matches = load('./lib/jsdom/living/helpers/selectors.js').matchesDontThrow;
    this.parseDefaultSheet = () => parse(defaultSheet);
    this.idl = load(`./${IDL_UTILS}`);
    this.isElement = load('./lib/jsdom/living/generated/Element.js').is;
    this.emptyStyle = new this.Declaration();
    const isPatched = (globalObject: object): boolean => this.patchedWindows.has(globalObject);
    deferInlineStyles(load, isPatched);
    indexLabelControls(load, isPatched);
  }

  /** The patches to jsdom's classes, which all its windows share, act only in the windows given here. */
  patch({ document }: Window): void {
    this.patchedWindows.add((this.idl.implForWrapper(document) as { _globalObject: object })._globalObject);
  }

  /** A custom environment may have put a `getComputedStyle` of its own in place. */
  hasStockStyles({ getComputedStyle }: Window): boolean {
    return `${getComputedStyle}`.includes(`${this.helper}(`);
  }

  elementBehind(value: unknown): ElementImpl | undefined {
    return this.isElement(value) ? (this.idl.implForWrapper(value) as ElementImpl) : undefined;
  }

  /** The id and the classes are read as nwsapi reads them, through a method that a test may have mocked. */
  describe(element: ElementImpl): ElementDescription {
    const wrapper = this.idl.wrapperForImpl(element);
    return {
      tag: privateOf(element)._localName,
      id: wrapper.getAttribute('id'),
      classes: wrapper.getAttribute('class'),
      attributes: privateOf(element)._attributeList.map((attribute) => attribute._qualifiedName),
    };
  }

  /** For reading only. */
  inlineStyleOf(element: ElementImpl): Style {
    return hasDeferredStyle(element) ? this.emptyStyle : privateOf(element).style;
  }

  documentOf(element: ElementImpl): object {
    return privateOf(element)._ownerDocument;
  }

  sheetsOf(element: ElementImpl): Sheet[] {
    return privateOf(element)._ownerDocument.styleSheets._list;
  }

  /** jsdom drops its style cache when an element changes, but only if the element is in the document. */
  isAttached(element: ElementImpl): boolean {
    return privateOf(element)._attached;
  }

  styleCacheOf(element: ElementImpl): StyleCache | null | undefined {
    return privateOf(element)._ownerDocument._styleCache;
  }

  setStyleCache(element: ElementImpl, cache: StyleCache): void {
    privateOf(element)._ownerDocument._styleCache = cache;
  }
}
