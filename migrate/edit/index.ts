// Settles how each config file is edited, by loading the edited text to see that it means what it should.
import { isDeepStrictEqual } from 'node:util';
import { compilersOf, hasOtherPreset } from '../plan/compilers';
import { FASTEST, type Change, type Plan } from '../plan/plan';
import type { ConfigUnit, Texts } from '../project/config-unit';
import { UnreadableConfig, type ReadUnits } from '../project/read-units';
import { tookEffect, uncovers } from './check-edit';
import { changesAsKeys, rewriteFile, type ConfigFile, type Form } from './rewrite-file';

export interface Edit {
  /** The files that change. */
  texts: Texts;
  changes: Record<string, Change[]>;
}

export type EditFor = (plan: Plan) => Edit;

function formsFor({ path, units }: Pick<ConfigFile, 'path' | 'units'>): Form[] {
  if (path.endsWith('.json')) return ['keys'];
  const wrapped: Form[] = /ts$/.test(path) ? ['wrapped', 'wrapped and cast'] : ['wrapped'];
  const unit = units[0]!;
  // One call says what would take five keys, and settles which watch plugin gets a key.
  const needsMore = hasOtherPreset(unit) || unit.exported.watchPlugins;
  return needsMore && unit.isTopLevel && unit.hasTests && !unit.usesOurRuntime
    ? [...wrapped, 'keys']
    : ['keys', ...wrapped];
}

/** The way to edit the file that is worth trying next, or nothing if the present one loads as it should. */
function corrected(file: ConfigFile, loaded: ConfigUnit[], fault: string): ConfigFile | undefined {
  const pairs = file.units.map((before) => ({
    before,
    changes: changesAsKeys(before, FASTEST, file),
    after: loaded.find((unit) => unit.file === before.file && isDeepStrictEqual(unit.at, before.at)),
  }));
  const unsafe = pairs.flatMap(({ before, changes, after }) =>
    changes.flatMap((change) =>
      change.optional && after && uncovers(change, before.exported, after.exported) ? change.optional : [],
    ),
  );
  if (unsafe.length > 0) return { ...file, unsafeChanges: [...file.unsafeChanges, ...unsafe] };

  if (file.form === 'keys') {
    if (
      pairs.every(
        ({ before, changes, after }) => after && tookEffect(changes, before.exported, after.exported),
      )
    )
      return undefined;
  } else if (pairs[0]!.after?.usesOurRuntime) {
    const hidesCompilers = pairs.some(({ after }) => after && compilersOf(after).length > 0);
    return hidesCompilers && !file.hidesCompilers ? { ...file, hidesCompilers } : undefined;
  }
  const forms = formsFor(file);
  const form = forms[forms.indexOf(file.form) + 1];
  if (form) return { ...file, form, unsafeChanges: [] };
  throw new Error(
    `cannot edit ${file.path} so that it loads with our parts. Set \`preset: 'jest-slipstream'\` in it by hand.${fault}`,
  );
}

async function settle(files: ConfigFile[], readUnits: ReadUnits): Promise<ConfigFile[]> {
  if (files.length === 0) return [];
  const texts = Object.fromEntries(files.map((file) => [file.path, rewriteFile(file, FASTEST).text]));
  let fault = '';
  const loaded = await readUnits(texts).catch((error: Error) => {
    if (!(error instanceof UnreadableConfig)) throw error;
    fault = `\n${error.message}`;
    return [];
  });
  // One file that does not load hides how the others do.
  if (fault && files.length > 1) {
    const settled: ConfigFile[] = [];
    for (const file of files) settled.push(...(await settle([file], readUnits)));
    return settled;
  }
  const corrections = files.map((file) => corrected(file, loaded, fault));
  const others = await settle(
    corrections.filter((file) => file !== undefined),
    readUnits,
  );
  return files.map((file) => others.find(({ path }) => path === file.path) ?? file);
}

export async function prepareEdits(
  { units, texts, isNarrowed }: { units: ConfigUnit[]; texts: Texts; isNarrowed: boolean },
  readUnits: ReadUnits,
): Promise<EditFor> {
  const [topLevel, ...projects] = Object.entries(texts).map(([path, text]): ConfigFile => {
    const file = { path, text, units: units.filter((unit) => unit.file === path), isNarrowed };
    return { ...file, form: formsFor(file)[0]!, unsafeChanges: [], hidesCompilers: false };
  });
  // A wrapped top level hides which file each project came from, so the projects are settled without it.
  const files = [...(await settle([topLevel!], readUnits)), ...(await settle(projects, readUnits))];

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
