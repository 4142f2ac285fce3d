import type { SourceMapFile } from './built';

/** Jest's registry of source maps, from file to map file. A map is written when Jest first asks for it. */
export class SourceMaps extends Map<string, string> {
  private readonly maps = new Map<string, SourceMapFile>();

  add(file: string, map: SourceMapFile): void {
    this.maps.set(file, map);
    this.set(file, map.path);
  }

  override get(file: string): string | undefined {
    this.maps.get(file)?.write();
    return super.get(file);
  }
}
