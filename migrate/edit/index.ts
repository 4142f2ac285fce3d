// Chooses the form of each config file's edit, by loading the edited text to see that it means what it should.
import { isDeepStrictEqual } from 'node:util';
import { hasOtherPreset } from '../plan/compilers';
import { FASTEST, type Change, type Plan } from '../plan/plan';
import type { ConfigUnit, KeyPath, Texts } from '../project/config-unit';
import { UnreadableConfig, type ReadUnits } from '../project/read-units';
import { changesAsKeys, rewriteFile, type ConfigFile, type Form } from './rewrite-file';

export interface Edit {
  /** The files that change. */
  texts: Texts;
  changes: Record<string, Change[]>;
}

export type EditFor = (plan: Plan) => Edit;

const valueAt = (value: unknown, path: KeyPath): unknown =>
  path.reduce((inner, key) => Reflect.get(Object(inner), key), value);

function formsFor({ path, units }: ConfigFile): Form[] {
  if (path.endsWith('.json')) return ['keys'];
  const wrapped: Form[] = /ts$/.test(path) ? ['wrapped', 'wrapped and cast'] : ['wrapped'];
  const [unit] = units;
  // One call says what would take five keys, and settles which watch plugin gets a key.
  const prefersWrap =
    unit!.isTopLevel &&
    unit!.hasTests &&
    !unit!.usesOurRuntime &&
    (hasOtherPreset(unit!) || unit!.exported.watchPlugins);
  return prefersWrap ? [...wrapped, 'keys'] : ['keys', ...wrapped];
}

function holds(change: Change, config: object): boolean {
  const value = valueAt(config, change.path);
  if (change.action === 'set') return isDeepStrictEqual(value, change.value);
  if (change.action === 'append') return Array.isArray(value) && value.includes(change.value);
  return value === undefined || change.optional !== undefined;
}

/** Whether the changes took effect, and the settings that they are in have lost and gained nothing else. */
function hasOnly(changes: Change[], before: object, after: object): boolean {
  const untouched = (config: object, key: string | number): string[] =>
    Object.keys(valueAt(config, [key]) ?? {}).filter(
      (entry) => !changes.some(({ path }) => path[0] === key && path[1] === entry),
    );
  const isKept = ({ path: [key, entry] }: Change): boolean =>
    entry === undefined || isDeepStrictEqual(untouched(before, key!), untouched(after, key!));
  return changes.every((change) => holds(change, after) && isKept(change));
}

function meansWhatItShould(file: ConfigFile, loaded: ConfigUnit[]): boolean {
  return file.units.every((unit) => {
    const after = loaded.find((other) => other.file === unit.file && isDeepStrictEqual(other.at, unit.at));
    if (file.form !== 'keys') return unit.at.length > 0 || after?.usesOurRuntime;
    return after && hasOnly(changesAsKeys(unit, FASTEST, file), unit.exported, after.exported);
  });
}

/** Moves each file on to its next form until it loads as it should. */
async function settleForms(files: ConfigFile[], readUnits: ReadUnits): Promise<void> {
  if (files.length === 0) return;
  const texts = Object.fromEntries(files.map((file) => [file.path, rewriteFile(file, FASTEST).text]));
  let fault = '';
  const loaded = await readUnits(texts).catch((error: Error) => {
    if (!(error instanceof UnreadableConfig)) throw error;
    fault = `\n${error.message}`;
    return [];
  });
  const wrong = files.filter((file) => !meansWhatItShould(file, loaded));
  for (const file of wrong) {
    const forms = formsFor(file);
    const next = forms[forms.indexOf(file.form) + 1];
    if (!next)
      throw new Error(
        `cannot edit ${file.path} so that it loads with our parts. Set \`preset: 'jest-slipstream'\` in it by hand.${fault}`,
      );
    file.form = next;
  }
  await settleForms(wrong, readUnits);
}

export async function prepareEdits(
  { units, texts, isNarrowed }: { units: ConfigUnit[]; texts: Texts; isNarrowed: boolean },
  readUnits: ReadUnits,
): Promise<EditFor> {
  const files = Object.entries(texts).map(([path, text]) => {
    const file: ConfigFile = {
      path,
      text,
      units: units.filter((unit) => unit.file === path),
      form: 'keys',
      isNarrowed,
    };
    return { ...file, form: formsFor(file)[0]! };
  });
  // A wrapped top level hides which file each project came from, so the projects are settled without it.
  const isTopLevel = (file: ConfigFile): boolean => file.units[0]!.isTopLevel;
  await settleForms(
    files.filter((file) => !isTopLevel(file)),
    readUnits,
  );
  await settleForms(files.filter(isTopLevel), readUnits);

  return (plan) => {
    const edit: Edit = { texts: {}, changes: {} };
    for (const file of files) {
      const { text, changes } = rewriteFile(file, plan);
      if (text === file.text) continue;
      edit.texts[file.path] = text;
      edit.changes[file.path] = changes;
    }
    return edit;
  };
}
