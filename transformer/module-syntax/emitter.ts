import type MagicString from 'magic-string';
import type { Settings } from '../contract';
import type { Dialect } from '../dialect';
import type { Parsed } from '../parse';
import type { Names } from '../syntax/text';
import type { Helpers } from './helpers';
import type { Plan } from './plan';

/** What the steps that rewrite module syntax share. */
export interface Emitter {
  parsed: Parsed;
  plan: Plan;
  edits: MagicString;
  settings: Settings;
  dialect: Dialect;
  names: Names;
  helpers: Helpers;
}
