import fs from 'node:fs';
import path from 'node:path';
import { getOrInsert } from './get-or-insert';

type Listing = ReadonlyMap<string, fs.Dirent>;

const NAMES_A_DIRECTORY = /(?:^|\/)\.{0,2}$/;

/** Null for a folder that is missing, is reached through a link, or is spelt in another case. */
function list(directory: string): Listing | null {
  try {
    if (fs.realpathSync.native(directory) !== directory) return null;
    return new Map(fs.readdirSync(directory, { withFileTypes: true }).map((entry) => [entry.name, entry]));
  } catch {
    return null;
  }
}

/** Answers most relative imports from one listing of each folder, where a resolver asks the disk several times for each. */
export class DirectoryListings {
  private readonly listings = new Map<string, Listing | null>();

  /**
   * The file that Node's algorithm gives for a relative specifier. Undefined if there is none, and wherever a link
   * or a package.json has a say, so that the caller asks a real resolver. `fallbacks` are tried if nothing matches.
   */
  resolve(
    directory: string,
    specifier: string,
    extensions: readonly string[],
    fallbacks: string[] = [],
  ): string | undefined {
    if (/[?#\\\0]/.test(specifier)) return undefined;
    const target = path.resolve(directory, specifier);
    if (!NAMES_A_DIRECTORY.test(specifier)) {
      const [parent, name] = [path.dirname(target), path.basename(target)];
      const listing = this.of(parent);
      const entry = listing && firstEntry(listing, name, ['', ...extensions]);
      if (entry) return entry.isFile() ? parent + path.sep + entry.name : undefined;
      if (!listing?.has(name)) {
        const stem = name.slice(0, name.length - path.extname(name).length);
        const twin = listing && firstEntry(listing, stem, fallbacks);
        return twin?.isFile() ? parent + path.sep + twin.name : undefined;
      }
    }
    const listing = this.of(target);
    const index = listing && !listing.has('package.json') && firstEntry(listing, 'index', extensions);
    return index && index.isFile() ? target + path.sep + index.name : undefined;
  }

  private of(directory: string): Listing | null {
    return getOrInsert(this.listings, directory, list);
  }
}

function firstEntry(listing: Listing, stem: string, endings: readonly string[]): fs.Dirent | undefined {
  for (const ending of endings) {
    const entry = listing.get(stem + ending);
    if (entry && !entry.isDirectory()) return entry;
  }
  return undefined;
}
