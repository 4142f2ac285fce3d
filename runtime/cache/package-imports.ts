// Where bare specifiers lead, kept from run to run with the states of all the paths that had a say.
import fs from 'node:fs';
import path from 'node:path';
import { packageScopeOf } from '../../config/package-scope';
import { isSettled } from '../../system/file-version';
import { getOrInsert } from '../../system/get-or-insert';
import type { DiskCache } from './disk-cache';

type Stored = [file: string, states: Record<string, string>];

const MISSING = 'missing';
/** The state of a path that changed so lately that it could change again and look the same. */
const UNSETTLED = 'unsettled';

export const packageNameOf = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** A folder's state changes with the names in it, and a link's with where it leads. */
function stateOf(file: string): string {
  try {
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return MISSING;
    if (!isSettled(stats)) return UNSETTLED;
    if (!stats.isSymbolicLink()) return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const real = fs.realpathSync.native(file);
    const state = stateOf(real);
    return state === UNSETTLED ? state : `${real} ${state}`;
  } catch {
    return UNSETTLED;
  }
}

/** A `main` that leads nowhere gives way to index.js, until a file appears in a place that is not watched. */
function followsMain(directory: string, file: string): boolean {
  const scope = packageScopeOf(directory);
  const { main, exports } = scope?.directory === directory ? scope.manifest : {};
  return typeof main !== 'string' || exports !== undefined || file.startsWith(path.resolve(directory, main));
}

/** Serves one state of the disk, as it looks at each path once. */
export class PackageImports {
  private readonly states = new Map<string, string>();

  /** `context` stands for the config and the export conditions. */
  constructor(
    private readonly disk: DiskCache,
    private readonly context: string,
  ) {}

  /** `resolve` is Node's look-up in node_modules from the folder, and nothing else. */
  find(folder: string, specifier: string, resolve: () => string | undefined): string | undefined {
    const key = `import ${this.context} ${folder} ${specifier}`;
    const [known, states] = this.disk.getJson<Stored>(key) ?? [];
    if (states && Object.keys(states).every((each) => this.stateOf(each) === states[each])) return known;

    const file = resolve();
    const paths = file !== undefined && this.pathsWithASay(folder, specifier, file);
    if (paths && paths.every((each) => this.stateOf(each) !== UNSETTLED))
      this.disk.setJson(key, [file, Object.fromEntries(paths.map((each) => [each, this.stateOf(each)]))]);
    return file;
  }

  private stateOf(file: string): string {
    return getOrInsert(this.states, file, stateOf);
  }

  /** Undefined unless the file is in the nearest package of that name, by a way that these paths settle. */
  private pathsWithASay(folder: string, specifier: string, file: string): string[] | undefined {
    const name = packageNameOf(specifier);
    const paths: string[] = [];
    let installed: string | undefined;
    for (let at = folder, last = ''; installed === undefined; last = at, at = path.dirname(at)) {
      if (at === last) return undefined;
      const candidate = path.join(at, 'node_modules', name);
      paths.push(path.join(at, 'node_modules'), path.dirname(candidate));
      if (this.stateOf(candidate) !== MISSING) installed = candidate;
    }
    const root = fs.realpathSync.native(installed);
    if (!file.startsWith(root + path.sep)) return undefined;

    const named = path.join(root, specifier.slice(name.length));
    if (!followsMain(named, file)) return undefined;
    paths.push(installed, named, path.join(named, 'package.json'));
    for (const end of [file, path.join(root, specifier.slice(name.length) || 'package.json')]) {
      for (let at = path.dirname(end); at.length >= root.length; at = path.dirname(at))
        paths.push(at, path.join(at, 'package.json'));
    }
    // Whether a path is there at all shows in the state of its folder.
    return paths.filter((each) => !each.startsWith(root + path.sep) || fs.existsSync(each));
  }
}
