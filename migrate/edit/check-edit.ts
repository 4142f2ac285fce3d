// Compares a config as it loads after an edit with what the edit was meant to do. No reading of the code
// could tell: a spread or a call may bring a setting, and removing the file's own may uncover it.
import { isDeepStrictEqual } from 'node:util';
import { OPTIONS_KEY } from '../../config/options';
import { BUILD_DIR } from '../../config/paths';
import { OUR_TRANSFORMER } from '../plan/compilers';
import type { Change } from '../plan/plan';
import { valueAt } from '../project/config-unit';

const isOurs = (value: unknown): boolean =>
  typeof value === 'string' && (value === OUR_TRANSFORMER || value.startsWith(BUILD_DIR));

function holds(change: Change, config: object): boolean {
  const value = valueAt(config, change.path);
  if (change.action === 'set') return isDeepStrictEqual(value, change.value);
  if (change.action === 'append') return Array.isArray(value) && value.includes(change.value);
  return value === undefined || change.optional !== undefined;
}

/** Whether the changes took effect, and the settings that they are in have lost and gained nothing else. */
export function tookEffect(changes: Change[], before: object, after: object): boolean {
  const untouched = (config: object, key: string | number): string[] =>
    Object.keys(valueAt(config, [key]) ?? {}).filter(
      (entry) => !changes.some(({ path }) => path[0] === key && path[1] === entry),
    );
  const isKept = ({ path: [key, entry] }: Change): boolean =>
    entry === undefined || isDeepStrictEqual(untouched(before, key!), untouched(after, key!));
  return changes.every((change) => holds(change, after) && isKept(change));
}

/** Whether a removal has let through a value that the removed one was hiding. */
export function uncovers({ path: [key] }: Change, before: object, after: object): boolean {
  const value = valueAt(after, [key!]);
  const isNew = (path: Array<string | number>): boolean => {
    const now = valueAt(after, path);
    return (
      now !== undefined &&
      !isOurs(now) &&
      path[1] !== OPTIONS_KEY &&
      !isDeepStrictEqual(now, valueAt(before, path))
    );
  };
  const isMap = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isMap ? Object.keys(value).some((entry) => isNew([key!, entry])) : isNew([key!]);
}
