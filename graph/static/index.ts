import fs from 'node:fs';
import path from 'node:path';
import { BUILD_DIR, isPackageFile, relativePath } from '../../config/paths';
import type { Graph, GraphModule, GraphTest } from '../model';
import { loadScanner } from './load-scanner';
import { resolveSettings, type GraphConfig } from './resolve-settings';

interface ProjectConfig extends GraphConfig {
  setupFiles?: readonly string[];
  setupFilesAfterEnv?: readonly string[];
}

/** What one file's text says, in the graph's spelling of paths. */
interface Scanned {
  module: GraphModule;
  mocks: Set<string>;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;

/**
 * All that test files (absolute paths) import, directly or not, read from the text. Packages are not
 * entered. A file that cannot be read or parsed has no imports: running it is what reports the fault.
 */
export function staticGraph(config: ProjectConfig, testFiles: readonly string[]): Graph {
  const settings = resolveSettings(config);
  const scan = loadScanner().createScanner(settings);
  const nameOf = (file: string) => relativePath(settings.rootDir, file);
  const scanned = new Map<string, Scanned>();

  function importsOf(file: string): ReturnType<typeof scan> {
    if (isPackageFile(file) || !SCRIPT.test(file)) return [];
    try {
      return scan({ path: file, text: fs.readFileSync(file, 'utf8') });
    } catch {
      return [];
    }
  }

  function read(name: string): Scanned {
    const known = scanned.get(name);
    if (known) return known;
    const [targets, mocks] = [new Set<string>(), new Set<string>()];
    for (const { file, kind } of importsOf(path.resolve(settings.rootDir, name))) {
      if (file === undefined || kind === 'type') continue;
      targets.add(nameOf(file));
      if (kind === 'mock') mocks.add(nameOf(file));
    }
    const imports = [...targets].map((to) => ({ to, mocked: mocks.has(to) }));
    scanned.set(name, { module: { path: name, imports, ms: 0 }, mocks });
    return scanned.get(name)!;
  }

  const setupFiles = [...(config.setupFiles ?? []), ...(config.setupFilesAfterEnv ?? [])]
    .filter((file) => !(file.startsWith(BUILD_DIR) && isPackageFile(file)))
    .map(nameOf);

  // The text cannot tell whether a mock keeps the real module from running, so that counts as loaded.
  function testOf(name: string): GraphTest {
    const { imports } = read(name).module;
    const unlisted = setupFiles.filter((file) => !imports.some((edge) => edge.to === file));
    imports.unshift(...unlisted.map((to) => ({ to, mocked: false })));
    const [loaded, mocked] = [new Set([name]), new Set<string>()];
    for (const file of loaded) {
      const { module, mocks } = read(file);
      for (const edge of module.imports) loaded.add(edge.to);
      for (const mock of mocks) mocked.add(mock);
    }
    return {
      path: name,
      verdict: 'unknown',
      loaded: [...loaded],
      skipped: [],
      mocked: [...mocked],
      read: [],
    };
  }

  const tests = [...new Set(testFiles.map(nameOf))].map(testOf);
  return {
    source: 'static',
    modules: new Map([...scanned].map(([name, { module }]) => [name, module])),
    tests,
  };
}
