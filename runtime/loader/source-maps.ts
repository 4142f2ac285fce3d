import path from 'node:path';
import { BUILD_DIR } from '../../config/paths';
import type { SourceMapFile } from '../cache/compiled-module';

/** A map with no mappings, which leaves stack frames as they are. */
const EMPTY_MAP = path.join(BUILD_DIR, 'empty.map');
const JEST_OWN =
  /[\\/]node_modules[\\/](?:expect|jest-(?:circus|each|runner|runtime|snapshot|util))[\\/]build[\\/]/;

/** Jest's registry of source maps, from file to map file. A map is written when Jest first asks for it. */
export class SourceMaps extends Map<string, string> {
  private readonly maps = new Map<string, SourceMapFile>();

  add(file: string, map: SourceMapFile): void {
    this.maps.set(file, map);
    this.set(file, map.path);
  }

  override get(file: string): string | undefined {
    if (!file) return undefined;
    this.maps.get(file)?.write();
    // Jest's files and ours are in every stack. Without an answer, Jest reads each for a link to a map, in every test file.
    const hasNone = JEST_OWN.test(file) || (file.startsWith(BUILD_DIR) && file.endsWith('.js'));
    return super.get(file) ?? (hasNone ? EMPTY_MAP : undefined);
  }
}
