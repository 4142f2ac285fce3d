// The paths that the compiler looked at for a file, besides the file itself. Checking them loads no parser.
import { statSync } from 'node:fs';
import { FileVersion, type Stamp } from '../../system/file-version';
import { getOrInsert } from '../../system/get-or-insert';
import { ambientFilesDigest } from './ambient-files';

/**
 * When a test that loads the compiled file also depends on the input. An import that stays an import
 * of a value is followed at run time, which tells more exactly what mattered in the other module.
 */
export type Relevance = 'never' | 'unless loaded' | 'always';

export interface PathState {
  path: string;
  /** A file's `contentHash`, `missing` or `directory`. */
  state: string;
  stamp?: Stamp;
}

/** Plain JSON. */
export interface Input extends PathState {
  relevance: Relevance;
}

/** An object that stays the same for as long as the disk can be trusted not to change. */
export type DiskState = object;

export const MISSING = 'missing';
export const DIRECTORY = 'directory';
/** Put before a folder, it makes a path whose state is the list of declaration files under that folder. */
export const LISTING = '*.d.ts in ';

const RELEVANCE: Relevance[] = ['never', 'unless loaded', 'always'];
const seen = new Map<string, { found: PathState; diskState: DiskState }>();
let diskState: DiskState | undefined;
let listings: Map<string, string> | undefined;
let recorded: Map<string, Input> | undefined;

/** Listing a whole project is slow, so after this call each is listed once, until the next. */
export function beginRun(): void {
  listings = new Map();
}

const listingOf = (folder: string): string => getOrInsert(listings ?? new Map(), folder, ambientFilesDigest);

function stateNow({ path, state, stamp }: PathState): PathState {
  if (path.startsWith(LISTING)) return { path, state: listingOf(path.slice(LISTING.length)) };
  try {
    if (stamp && FileVersion.fromStamp(path, state, stamp).isCurrent()) return { path, state, stamp };
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return { path, state: stats?.isDirectory() ? DIRECTORY : MISSING };
    const { version } = FileVersion.read(path);
    return { path, state: version.hash, stamp: version.stamp };
  } catch {
    return { path, state: MISSING };
  }
}

/** `earlier` is a state that the path once had, whose stamp may save reading it. */
export function stateOf(path: string, earlier?: PathState): PathState {
  const known = seen.get(path);
  if (known && known.diskState === diskState) return known.found;
  const found = stateNow(known?.found ?? earlier ?? { path, state: MISSING });
  seen.set(path, { found, diskState: currentDiskState() });
  return found;
}

/** If the file has been edited since it was looked at, whatever noted its state gets the new one. */
export function readText(path: string): { text: string; state: string } {
  const found = stateOf(path);
  try {
    const { version, content } = FileVersion.read(path);
    Object.assign(found, { state: version.hash, stamp: version.stamp });
    return { text: content.toString(), state: version.hash };
  } catch {
    return { text: '', state: MISSING };
  }
}

export const currentDiskState = (): DiskState => diskState ?? {};

/** Within one state of the disk, each path is looked at once. */
export function during<Result>(given: DiskState, work: () => Result): Result {
  const outer = diskState;
  diskState = given;
  try {
    return work();
  } finally {
    diskState = outer;
  }
}

export function areCurrent(inputs: Input[] | undefined, given: DiskState): boolean {
  return (
    !inputs || during(given, () => inputs.every((input) => stateOf(input.path, input).state === input.state))
  );
}

export function recordInputs(paths: PathState[], relevanceOf: (found: PathState) => Relevance): void {
  for (const found of recorded ? paths : []) {
    const relevance = found.path.startsWith(LISTING) ? 'never' : relevanceOf(found);
    const known = recorded!.get(found.path);
    if (!known || RELEVANCE.indexOf(known.relevance) < RELEVANCE.indexOf(relevance))
      recorded!.set(found.path, { ...found, relevance });
  }
}

/** Runs `compile` or `analyze`. `inputs` is undefined for a file that asked nothing of other files. */
export function withInputs<Result>(
  given: DiskState,
  work: () => Result,
): { result: Result; inputs: Input[] | undefined } {
  const outer = recorded;
  const inputs = (recorded = new Map<string, Input>());
  try {
    return { result: during(given, work), inputs: inputs.size > 0 ? [...inputs.values()] : undefined };
  } finally {
    recorded = outer;
  }
}
