import type { Options } from '../../config/options';
import { Jsdom, type Window } from './adapter/jsdom';

type SpeedUp = (window: Window) => void;

/** By the folder of each copy of jsdom. */
const styleSpeedUps = new Map<string, SpeedUp | undefined>();

function loadFastStyles(folder: string): SpeedUp | undefined {
  const { fastStyles } = require('./fast-styles') as typeof import('./fast-styles');
  const jsdom = Jsdom.load(folder);
  return jsdom && fastStyles(jsdom);
}

/** Speeds up a test file's global object if it is the window of a jsdom that we know. */
export function speedUpJsdom(global: object, options: Pick<Options, 'fastStyles'>): void {
  const window = global as Window;
  const folder = options.fastStyles && window.document && Jsdom.folderOf(window);
  if (!folder) return;
  if (!styleSpeedUps.has(folder)) styleSpeedUps.set(folder, loadFastStyles(folder));
  styleSpeedUps.get(folder)?.(window);
}
