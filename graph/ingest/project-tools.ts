// The files that run outside the sandbox and bear on every test of a project.
import path from 'node:path';
import type { TestContext } from '@jest/reporters';
import type { Config } from '@jest/types';
import { packageAt } from '../../config/installed-package';
import { isPackageFile, JEST_CONFIG_NAME } from '../../config/paths';
import { wrappedProjects } from '../../config/project-paths';
import { isOwnFile, pluginsOf } from '../inputs/config-digest';
import type { Disk } from '../inputs/disk';
import { withManifest } from '../inputs/installation';
import { dataFilesIn, importsIn, isScript } from './mentioned-files';

/** Jest tells no plugin which file it read. A JSON file holds nothing but options, and those are known. */
function configScriptOnCommandLine(): string[] {
  const { argv } = process;
  const named = argv.flatMap((argument, at) => {
    const match = /^(?:--config|-c)(?:=(.*))?$/s.exec(argument);
    return match ? (match[1] ?? argv[at + 1] ?? []) : [];
  });
  return named.filter(isScript).map((file) => path.resolve(file));
}

function configFiles(config: Config.ProjectConfig, globalConfig: Config.GlobalConfig, disk: Disk): string[] {
  const inFolder = (folder: string): string[] =>
    disk.list(folder).flatMap(({ name }) => (JEST_CONFIG_NAME.test(name) ? path.join(folder, name) : []));
  const projects = (globalConfig.projects ?? []).filter((project) => typeof project === 'string');
  return [
    ...inFolder(globalConfig.rootDir),
    ...inFolder(config.rootDir),
    ...projects
      .map((project) => wrappedProjects.get(project) ?? project)
      .filter(isScript)
      .map((file) => path.resolve(file)),
    ...configScriptOnCommandLine(),
  ];
}

/** These files and what they import, down to the entry point of each package. */
export function withImports(files: string[], context: TestContext, disk: Disk): string[] {
  const found = new Set(files);
  for (const file of found) {
    if (isPackageFile(file)) continue;
    const required = require.cache[file]?.children.flatMap(({ filename }) => filename ?? []) ?? [];
    for (const target of [...required, ...importsIn(file, context, disk)]) {
      if (!isOwnFile(target)) for (const part of withManifest(target)) found.add(part);
    }
  }
  return [...found];
}

export interface ProjectTools {
  /** The Jest config, and what it imports. */
  config: string[];
  /** The project's own plugins, what they import, and the files that globalSetup names. */
  plugins: string[];
}

export function projectTools(
  context: TestContext,
  globalConfig: Config.GlobalConfig,
  disk: Disk,
): ProjectTools {
  const { config } = context;
  const plugins = pluginsOf(config, globalConfig).filter((file) => !isPackageFile(file));
  // The config has run before any plugin could watch what it read.
  const setup = plugins.filter((file) => file === globalConfig.globalSetup || file === config.globalSetup);
  const data = withImports(setup, context, disk).flatMap((file) =>
    isPackageFile(file) ? [] : dataFilesIn(file, disk),
  );
  return {
    config: withImports(configFiles(config, globalConfig, disk), context, disk),
    plugins: [...withImports(plugins, context, disk), ...data],
  };
}

/** SWC loads a plugin without Node, so only its name in a config tells of it. */
function swcPlugins({ config, resolver }: TestContext, disk: Disk): string[] {
  const text = JSON.stringify(config.transform) + (disk.text(path.join(config.rootDir, '.swcrc')) ?? '');
  return [...text.matchAll(/\[\s*"([@\w][\w./-]*)"\s*,\s*\{/g)].flatMap(([, name]) => {
    const folders = resolver.getModulePaths(config.rootDir).map((modules) => path.join(modules, name!));
    return folders.find((folder) => disk.typeOf(folder) === 'directory') ?? [];
  });
}

/** The folders of the packages that run outside the sandbox. `files` are those known to do so. */
export function toolPackages(files: string[], context: TestContext, disk: Disk): Set<string> {
  const all = [...files, ...Object.keys(require.cache), ...swcPlugins(context, disk)];
  return new Set(all.flatMap((file) => packageAt(file)?.folder ?? []));
}
