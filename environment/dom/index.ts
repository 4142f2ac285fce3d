import type { Options } from '../../config/options';
import type { Window } from './jsdom-internals';

type SpeedUp = (window: Window) => void;

/** By `CSSStyleDeclaration`, which is one class for all windows of a jsdom. */
const styleSpeedUps = new WeakMap<object, SpeedUp | undefined>();

function loadFastStyles(window: Window): SpeedUp | undefined {
  const { Jsdom } = require('./jsdom-internals') as typeof import('./jsdom-internals');
  const { fastStyles } = require('./fast-styles') as typeof import('./fast-styles');
  const folder = Jsdom.folderOf(window);
  const jsdom = folder && Jsdom.load(folder);
  return jsdom ? fastStyles(jsdom) : undefined;
}

/** Speeds up a test file's global object if it is the window of a jsdom that we know. */
export function speedUpJsdom(global: object, options: Pick<Options, 'fastStyles'>): void {
  const { CSSStyleDeclaration, document } = global as { CSSStyleDeclaration?: object; document?: object };
  if (!options.fastStyles || !CSSStyleDeclaration || !document) return;
  if (!styleSpeedUps.has(CSSStyleDeclaration)) {
    styleSpeedUps.set(CSSStyleDeclaration, loadFastStyles(global as Window));
  }
  styleSpeedUps.get(CSSStyleDeclaration)?.(global as Window);
}
